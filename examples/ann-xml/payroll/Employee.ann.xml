<class xmlns="http://annox.dev.java.net" xmlns:jaxb="http://annox.dev.java.net/jakarta.xml.bind.annotation">
  <jaxb:XmlRootElement name="payee" namespace="urn:example:payroll" />
  <field name="id"><jaxb:XmlAttribute name="number" type="int" /></field>
  <field name="name"><jaxb:XmlAttribute /></field>
  <field name="skills"><jaxb:XmlTransient /></field>
  <field name="salary"><jaxb:XmlValue /></field>
</class>
