<?xml version="1.0" encoding="UTF-8"?>
<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" package-name="orders">
  <xml-schema namespace="urn:example:orders" element-form-default="QUALIFIED"/>
  <java-types>
    <java-type name="Orders">
      <xml-root-element name="orders"/>
      <java-attributes>
        <xml-element java-attribute="orders" name="order" type="orders.Order" container-type="java.util.List"/>
      </java-attributes>
    </java-type>
    <java-type name="Order">
      <java-attributes>
        <xml-attribute java-attribute="id" type="java.lang.Integer"/>
        <xml-attribute java-attribute="status" type="java.lang.String"/>
        <xml-element java-attribute="reference" type="java.lang.String"/>
        <xml-element java-attribute="express" type="java.lang.Boolean"/>
        <xml-element java-attribute="customer" type="orders.Customer"/>
        <xml-element java-attribute="lines" name="line" type="orders.Line" container-type="java.util.List">
          <xml-element-wrapper name="lines"/>
        </xml-element>
        <xml-element java-attribute="note" type="java.lang.String"/>
      </java-attributes>
    </java-type>
    <java-type name="Customer">
      <java-attributes>
        <xml-element java-attribute="name" type="java.lang.String"/>
        <xml-element java-attribute="email" type="java.lang.String"/>
        <xml-element java-attribute="address" type="orders.Address"/>
      </java-attributes>
    </java-type>
    <java-type name="Address">
      <java-attributes>
        <xml-element java-attribute="street" type="java.lang.String"/>
        <xml-element java-attribute="city" type="java.lang.String"/>
        <xml-element java-attribute="postcode" type="java.lang.String"/>
        <xml-element java-attribute="country" type="java.lang.String"/>
      </java-attributes>
    </java-type>
    <java-type name="Line">
      <java-attributes>
        <xml-attribute java-attribute="sku" type="java.lang.String"/>
        <xml-element java-attribute="description" type="java.lang.String"/>
        <xml-element java-attribute="quantity" type="java.lang.Integer"/>
        <xml-element java-attribute="price" type="java.lang.Double"/>
      </java-attributes>
    </java-type>
  </java-types>
</xml-bindings>
