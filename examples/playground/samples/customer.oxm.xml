<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm"
              package-name="crm">
  <java-types>
    <java-type name="Customer">
      <xml-root-element name="customer"/>
      <java-attributes>
        <xml-attribute java-attribute="id" type="java.lang.Integer"/>
        <xml-element java-attribute="name" type="java.lang.String"
                     xml-path="contact/name/text()"/>
        <xml-element java-attribute="phones" name="phone"
                     type="crm.Phone" container-type="java.util.List"/>
      </java-attributes>
    </java-type>
    <java-type name="Phone">
      <java-attributes>
        <xml-attribute java-attribute="kind" type="java.lang.String"/>
        <xml-value java-attribute="number" type="java.lang.String"/>
      </java-attributes>
    </java-type>
  </java-types>
</xml-bindings>
