<?php
// Serves lab.wsdl with PHP, as labHandlers does in ../support.ts. Run it beside lab.wsdl, as the router of `php -S`.
class Lab {
  private $traceId = 'nobody';
  public $server;

  // PHP hands a header to the method of its name.
  function Trace($trace) { $this->traceId = $trace->id; }

  function echo($input) {
    if ($input->text === '') throw new SoapFault('Server', 'Refused', null, ['code' => 42], 'refusedFault');
    $this->server->addSoapHeader(new SoapHeader('urn:example:lab', 'Served', "for $this->traceId"));
    if ($input->text !== 'events') return ['said' => str_repeat($input->text, $input->times ?? 1)];
    $events = file_get_contents('events.txt');
    unlink('events.txt');
    return ['said' => $events];
  }

  function notify($input) { file_put_contents('events.txt', $input->event); }
  function reverse($input) { return ['reversed' => strrev($input->data)]; }
  function assess($sample) { return "$sample->serial: " . implode(' ', $sample->reading); }

  function divide($dividend, $divisor) {
    if ($divisor === 0) throw new SoapFault('Server', 'Refused', null, ['code' => 7], 'refusedFault');
    return intdiv($dividend, $divisor);
  }
}

$version = str_contains($_SERVER['REQUEST_URI'], '12') ? SOAP_1_2 : SOAP_1_1;
$lab = new Lab();
$lab->server = new SoapServer('lab.wsdl', ['soap_version' => $version, 'cache_wsdl' => WSDL_CACHE_NONE]);
$lab->server->setObject($lab);
$lab->server->handle();
