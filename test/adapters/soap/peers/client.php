<?php
// Calls the services at an origin with PHP, by the WSDL that each gives out, and prints what it gets.
function show($text) { echo "$text\n"; }

function showFault($call) {
  try {
    $call();
  } catch (SoapFault $fault) {
    show("$fault->faultstring {$fault->detail->Refused->code}");
  }
}

foreach (['' => SOAP_1_1, '12' => SOAP_1_2] as $suffix => $version) {
  $options = ['soap_version' => $version, 'cache_wsdl' => WSDL_CACHE_NONE];
  $lab = new SoapClient("$argv[1]/plain/Lab$suffix/?wsdl", $options);
  $trace = new SoapHeader('urn:example:lab', 'Trace', ['id' => 't1'], true);
  $said = $lab->__soapCall('echo', [['text' => 'é<', 'times' => 2]], null, $trace, $headers)->said;
  show("$said {$headers['Served']}");
  showFault(fn() => $lab->echo(['text' => '']));
  $lab->notify(['event' => 'rang']);
  show($lab->echo(['text' => 'events'])->said);
  show(bin2hex($lab->reverse(['data' => "\0\r\n\xff"])->reversed));
  show($lab->assess(['serial' => PHP_INT_MAX, 'taken' => '2026-01-02T03:04:05+05:30', 'reading' => ['1.10', '2']]));

  $calculator = new SoapClient("$argv[1]/plain/Calculator$suffix/?wsdl", $options);
  show($calculator->divide(9, 2));
  showFault(fn() => $calculator->divide(9, 0));
}
