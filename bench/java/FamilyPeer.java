import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.tools.ToolProvider;
import javax.xml.bind.JAXBContext;
import javax.xml.bind.Marshaller;
import javax.xml.bind.Unmarshaller;

/**
 * Times JAXB implementations on real documents: FamilyPeer FOLDER BUDGET FACTORY,... FILE... The files are the schemas
 * (.xsd) and documents of one family after another, each family ended by "--". For each family and factory it prints
 * the milliseconds of reading and of writing all the documents, or an empty line if xjc or the factory refuses.
 */
public class FamilyPeer {
  public static void main(String[] args) throws Exception {
    List<String> schemas = new ArrayList<>();
    List<byte[]> documents = new ArrayList<>();
    for (int index = 3; index < args.length; index++) {
      if (args[index].endsWith(".xsd")) schemas.add(args[index]);
      else if (!args[index].equals("--")) documents.add(Files.readAllBytes(Path.of(args[index])));
      else {
        Class<?>[] classes = compile(schemas, Files.createDirectory(Path.of(args[0], "family" + index)));
        for (String factory : args[2].split(",")) {
          System.out.println(classes.length == 0 ? "" : time(factory, classes, documents, Double.parseDouble(args[1])));
        }
        schemas.clear();
        documents.clear();
      }
    }
  }

  /** The object factories that xjc makes of some schemas, with no customization; none if it refuses them. */
  static Class<?>[] compile(List<String> schemas, Path folder) throws Exception {
    List<String> xjc = new ArrayList<>(List.of("-quiet", "-extension", "-nv", "-d", folder.toString()));
    xjc.addAll(schemas);
    PrintStream quiet = new PrintStream(OutputStream.nullOutputStream());
    try {
      if (com.sun.tools.xjc.Driver.run(xjc.toArray(String[]::new), quiet, quiet) != 0) return new Class<?>[0];
    } catch (RuntimeException refusal) {
      // xjc throws on some clashes of names, and reports the others.
      return new Class<?>[0];
    }
    List<String> sources = Files.walk(folder).map(Path::toString).filter((file) -> file.endsWith(".java")).toList();
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    javac.addAll(sources);
    if (ToolProvider.getSystemJavaCompiler().run(null, quiet, quiet, javac.toArray(String[]::new)) != 0) {
      return new Class<?>[0];
    }
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    Thread.currentThread().setContextClassLoader(loader);
    List<Class<?>> factories = new ArrayList<>();
    for (String source : sources) {
      String name = folder.relativize(Path.of(source)).toString().replace(".java", "").replace('/', '.');
      if (name.endsWith(".ObjectFactory")) factories.add(loader.loadClass(name));
    }
    return factories.toArray(Class<?>[]::new);
  }

  static String time(String factory, Class<?>[] classes, List<byte[]> documents, double budget) {
    try {
      JAXBContext context = (JAXBContext) Class.forName(factory)
          .getMethod("createContext", Class[].class, Map.class)
          .invoke(null, classes, new HashMap<String, Object>());
      Unmarshaller unmarshaller = context.createUnmarshaller();
      Marshaller marshaller = context.createMarshaller();
      Callable<List<Object>> read = () -> {
        List<Object> values = new ArrayList<>();
        for (byte[] xml : documents) values.add(unmarshaller.unmarshal(new ByteArrayInputStream(xml)));
        return values;
      };
      List<Object> values = read.call();
      Callable<Object> write = () -> {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object value : values) marshaller.marshal(value, out);
        return out;
      };
      Peer.medianTime(read, 4 * budget);
      Peer.medianTime(write, 4 * budget);
      return Peer.medianTime(read, budget) + " " + Peer.medianTime(write, budget);
    } catch (Exception | LinkageError refusal) {
      return "";
    }
  }
}
