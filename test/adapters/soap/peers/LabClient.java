// Calls the services at an origin with JAX-WS, by the WSDL that each gives out, and prints what it gets.
import java.math.BigDecimal;
import java.net.URL;
import java.util.*;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.namespace.QName;
import javax.xml.ws.*;
import javax.xml.ws.soap.*;
import lab.*;

public class LabClient {
  static String origin;

  static <Port> Port port(String name, Class<Port> type, WebServiceFeature... features) throws Exception {
    QName service = new QName("urn:example:services", name + "Service");
    return Service.create(new URL(origin + "/plain/" + name + "/?wsdl"), service).getPort(type, features);
  }

  static void callLab(Lab lab) throws Exception {
    Trace trace = new Trace();
    trace.setId("t1");
    Holder<String> served = new Holder<>();
    System.out.println(lab.echo("\u00e9<", 2, trace, served) + " " + served.value);
    try {
      lab.echo("", null, trace, served);
    } catch (Refused_Exception fault) {
      System.out.println(fault.getMessage() + " " + fault.getFaultInfo().getCode());
    }
    lab.notify("rang");
    System.out.println(lab.echo("events", null, trace, served));
    System.out.println(HexFormat.of().formatHex(lab.reverse(new byte[] {0, 13, 10, -1})));
    Sample sample = new Sample();
    sample.setSerial(Long.MAX_VALUE);
    sample.setTaken(DatatypeFactory.newInstance().newXMLGregorianCalendar("2026-01-02T03:04:05+05:30"));
    sample.getReading().addAll(List.of(new BigDecimal("1.10"), new BigDecimal("2")));
    System.out.println(lab.assess(sample));
  }

  static void callCalculator(Calculator calculator) throws Exception {
    System.out.println(calculator.divide(9, 2));
    try {
      calculator.divide(9, 0);
    } catch (Refused_Exception fault) {
      System.out.println(fault.getMessage() + " " + fault.getFaultInfo().getCode());
    }
  }

  public static void main(String[] arguments) throws Exception {
    origin = arguments[0];
    WebServiceFeature[][] featureSets = {{}, {new MTOMFeature(), new AddressingFeature(true, true)}};
    for (WebServiceFeature[] features : featureSets) {
      for (String version : List.of("", "12")) {
        callLab(port("Lab" + version, Lab.class, features));
        callCalculator(port("Calculator" + version, Calculator.class, features));
      }
    }
  }
}
