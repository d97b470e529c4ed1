// Serves lab.wsdl with JAX-WS, as labHandlers does in ../support.ts, and prints its port. Run it beside lab.wsdl.
import com.sun.net.httpserver.HttpServer;
import java.net.*;
import java.util.*;
import java.util.stream.Collectors;
import javax.jws.WebService;
import javax.xml.ws.*;
import javax.xml.ws.soap.*;
import lab.*;

public class LabServer {
  static final String NAMESPACE = "urn:example:services";
  static final List<String> events = Collections.synchronizedList(new ArrayList<>());

  static Refused_Exception refused(int code) {
    Refused detail = new Refused();
    detail.setCode(code);
    return new Refused_Exception("Refused", detail);
  }

  public abstract static class LabBase implements Lab {
    public String echo(String text, Integer times, Trace trace, Holder<String> served) throws Refused_Exception {
      if (text.isEmpty()) throw refused(42);
      served.value = "for " + (trace == null ? "nobody" : trace.getId());
      if (!text.equals("events")) return text.repeat(times == null ? 1 : times);
      String all = String.join(",", events);
      events.removeAll(List.of(all.split(",")));
      return all;
    }

    public void notify(String event) {
      events.add(event);
    }

    public byte[] reverse(byte[] data) {
      byte[] reversed = new byte[data.length];
      for (int at = 0; at < data.length; at++) reversed[at] = data[data.length - 1 - at];
      return reversed;
    }

    public String assess(Sample sample) {
      return sample.getSerial() + ": " + sample.getReading().stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
  }

  public abstract static class CalculatorBase implements Calculator {
    public int divide(int dividend, int divisor) throws Refused_Exception {
      if (divisor == 0) throw refused(7);
      return dividend / divisor;
    }
  }

  @WebService(endpointInterface = "lab.Lab", targetNamespace = NAMESPACE, serviceName = "LabService", portName = "LabPort", wsdlLocation = "lab.wsdl")
  public static class Lab11 extends LabBase {}

  @WebService(endpointInterface = "lab.Lab", targetNamespace = NAMESPACE, serviceName = "Lab12Service", portName = "Lab12Port", wsdlLocation = "lab.wsdl")
  @BindingType(SOAPBinding.SOAP12HTTP_BINDING)
  public static class Lab12 extends LabBase {}

  @WebService(endpointInterface = "Calculator", targetNamespace = NAMESPACE, serviceName = "CalculatorService", portName = "CalculatorPort", wsdlLocation = "lab.wsdl")
  public static class Calculator11 extends CalculatorBase {}

  @WebService(endpointInterface = "Calculator", targetNamespace = NAMESPACE, serviceName = "Calculator12Service", portName = "Calculator12Port", wsdlLocation = "lab.wsdl")
  @BindingType(SOAPBinding.SOAP12HTTP_BINDING)
  public static class Calculator12 extends CalculatorBase {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    Map<String, Object> services = Map.of("Lab", new Lab11(), "Lab12", new Lab12(), "Calculator", new Calculator11(), "Calculator12", new Calculator12());
    services.forEach((name, service) -> {
      Endpoint.create(service).publish(server.createContext("/plain/" + name + "/"));
      Endpoint.create(service, new MTOMFeature(), new AddressingFeature(true, true)).publish(server.createContext("/featured/" + name + "/"));
    });
    server.start();
    System.out.println("http://127.0.0.1:" + server.getAddress().getPort());
  }
}
