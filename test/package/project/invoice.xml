<invoice id="9007199254740993"><total>19.50</total></invoice>
