import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.Marshaller;
import javax.xml.bind.Unmarshaller;
import javax.xml.bind.annotation.*;

/**
 * Times one JAXB implementation: Peer FACTORY BUDGET FILE... For each file it writes what it read to FILE.out, and
 * prints the median milliseconds of reading and of writing.
 */
public class Peer {
  static final String NS = "urn:example:orders";

  public static class Address {
    @XmlElement(namespace = NS) public String street, city, postcode, country;
  }

  public static class Customer {
    @XmlElement(namespace = NS) public String name, email;
    @XmlElement(namespace = NS) public Address address;
  }

  public static class Line {
    @XmlAttribute public String sku;
    @XmlElement(namespace = NS) public String description;
    @XmlElement(namespace = NS) public int quantity;
    @XmlElement(namespace = NS) public double price;
  }

  public static class Order {
    @XmlAttribute public int id;
    @XmlAttribute public String status;
    @XmlElement(namespace = NS) public String reference;
    @XmlElement(namespace = NS) public boolean express;
    @XmlElement(namespace = NS) public Customer customer;
    @XmlElementWrapper(namespace = NS) @XmlElement(name = "line", namespace = NS) public List<Line> lines;
    @XmlElement(namespace = NS) public String note;
  }

  @XmlRootElement(name = "orders", namespace = NS)
  public static class Orders {
    @XmlElement(name = "order", namespace = NS) public List<Order> orders;
  }

  public static class Reading {
    @XmlAttribute public int id, samples;
    @XmlAttribute public String station, sensor, unit;
    @XmlAttribute public double latitude, longitude, level;
    @XmlAttribute public boolean checked;
  }

  @XmlRootElement(name = "readings", namespace = NS)
  public static class Readings {
    @XmlElement(name = "reading", namespace = NS) public List<Reading> readings;
  }

  public static void main(String[] args) throws Exception {
    JAXBContext context = (JAXBContext) Class.forName(args[0])
        .getMethod("createContext", Class[].class, Map.class)
        .invoke(null, new Class<?>[] {Orders.class, Readings.class}, new HashMap<String, Object>());
    Unmarshaller unmarshaller = context.createUnmarshaller();
    Marshaller marshaller = context.createMarshaller();
    double budget = Double.parseDouble(args[1]);
    // The first round only warms the JIT compiler, which needs longer than V8's.
    for (int round = 0; round < 2; round++) {
      for (int index = 2; index < args.length; index++) {
        byte[] xml = Files.readAllBytes(Path.of(args[index]));
        Callable<Object> read = () -> unmarshaller.unmarshal(new ByteArrayInputStream(xml));
        Object value = read.call();
        Callable<byte[]> write = () -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream(2 * xml.length);
          marshaller.marshal(value, out);
          return out.toByteArray();
        };
        Files.write(Path.of(args[index] + ".out"), write.call());
        String times = medianTime(read, budget) + " " + medianTime(write, budget);
        if (round == 1) System.out.println(times);
      }
    }
  }

  static double medianTime(Callable<?> run, double budget) throws Exception {
    List<Double> samples = new ArrayList<>();
    for (double end = now() + budget; samples.size() < 3 || now() < end; ) {
      double before = now();
      run.call();
      samples.add(now() - before);
    }
    Collections.sort(samples);
    return samples.get(samples.size() / 2);
  }

  static double now() {
    return System.nanoTime() / 1e6;
  }
}
