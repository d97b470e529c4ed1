<customer id="7">
  <contact>
    <name>Sample Ltd</name>
  </contact>
  <phone kind="office">555-0100</phone>
  <phone kind="mobile">555-0199</phone>
</customer>
