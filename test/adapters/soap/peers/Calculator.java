// The rpc port type. The interface that wsimport 2.3 generates for it is refused by JAX-WS itself, so this takes its place.
import javax.jws.*;
import javax.jws.soap.SOAPBinding;
import lab.*;

@WebService(name = "Calculator", targetNamespace = "urn:example:services")
@SOAPBinding(style = SOAPBinding.Style.RPC)
public interface Calculator {
  @WebResult(name = "quotient", partName = "quotient")
  int divide(@WebParam(name = "dividend") int dividend, @WebParam(name = "divisor") int divisor) throws Refused_Exception;
}
