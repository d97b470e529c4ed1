"""Calls the services at an origin with zeep, by the WSDL that each gives out, and prints what it gets."""
import sys
from datetime import datetime
from decimal import Decimal

from zeep import Client
from zeep.exceptions import Fault
from zeep.wsa import WsAddressingPlugin
from zeep.wsse.username import UsernameToken


def connect(path, **options):
    return Client(f"{sys.argv[1]}/{path}/?wsdl", **options).service


def show_fault(call):
    try:
        call()
    except Fault as fault:
        print(fault.message, fault.detail.findtext(".//{urn:example:lab}code"))


def call_all(kind, version, **options):
    lab = connect(f"{kind}/Lab{version}", **options)
    result = lab.echo("é<", 2, _soapheaders={"trace": {"id": "t1"}})
    print(result.body.said, result.header.served)
    show_fault(lambda: lab.echo(""))
    lab.notify("rang")
    print(lab.echo("events").body.said)
    print(lab.reverse(b"\0\r\n\xff").hex())
    taken = datetime.fromisoformat("2026-01-02T03:04:05+05:30")
    print(lab.assess(serial=2**63 - 1, taken=taken, reading=[Decimal("1.10"), Decimal("2")]))
    calculator = connect(f"{kind}/Calculator{version}", **options)
    print(calculator.divide(9, 2))
    show_fault(lambda: calculator.divide(9, 0))


for version in ["", "12"]:
    call_all("plain", version)
    for use_digest in [False, True]:
        token = UsernameToken("ada", "pä<ss", use_digest=use_digest)
        call_all("secured", version, wsse=token, plugins=[WsAddressingPlugin()])

try:
    connect("secured/Lab", wsse=UsernameToken("ada", "wrong", use_digest=True)).echo("a")
except Fault as fault:
    print(fault.code.split(":")[1])
