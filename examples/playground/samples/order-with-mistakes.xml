<order xmlns="urn:example:shop" id="9007199254740993">
  <placed>29.02.2024</placed>
  <currency>Euro</currency>
  <line quantity="2">
    <item>Sample tea</item>
    <price>4.50</price>
  </line>
  <line>
    <item>Sample cup &amp; saucer</item>
    <price>12.00</price>
  </line>
</order>
