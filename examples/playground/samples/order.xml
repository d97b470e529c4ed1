<order xmlns="urn:example:shop" id="9007199254740993">
  <placed>2024-02-29</placed>
  <currency>EUR</currency>
  <line quantity="2">
    <item>Sample tea</item>
    <price>4.50</price>
  </line>
  <line quantity="1">
    <item>Sample cup &amp; saucer</item>
    <price>12.00</price>
  </line>
</order>
