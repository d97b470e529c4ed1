<shipment xmlns="urn:ship" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema"
    xmlns:t="urn:track" number="9007199254740993" urgent="true" payer="p2" t:lane="4">
  <sent>2026-03-01T09:30:00.120+01:00</sent>
  <seal>0AFF</seal>
  <reading>0.5</reading><reading>-INF</reading><reading>-0</reading>
  <size>42</size><size>XL</size><size xsi:type="xsd:string">42</size>
  <codes>a b</codes>
  <party id="p1"/><sender id="p2" xsi:type="Company" vat="DE1"/>
  <fee currency="EUR">1.50</fee><fee currency="EUR" xsi:nil="true"/><fee xsi:nil="true"/>
  <load>1</load><unload>2</unload><load>3</load>
  <remark>Keep <em>dry</em>.</remark>
  <extra xsi:type="xsd:decimal">2.50</extra>
  <t:route by="sea">to <t:port>Oslo</t:port></t:route>
</shipment>
