<class
  xmlns="http://annox.dev.java.net"
  xmlns:jaxb="http://annox.dev.java.net/jakarta.xml.bind.annotation"
  xmlns:moxy="http://annox.dev.java.net/org.eclipse.persistence.oxm.annotations">
  <jaxb:XmlRootElement name="person" />
  <field name="id"><moxy:XmlPath value="badge/@id" type="int" /></field>
  <field name="name"><jaxb:XmlElement name="full-name" /></field>
  <field name="skills">
    <jaxb:XmlElementWrapper />
    <jaxb:XmlElement name="skill" />
  </field>
  <field name="salary"><jaxb:XmlTransient /></field>
</class>
