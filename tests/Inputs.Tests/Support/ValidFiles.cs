using static Billing.Inputs.Tests.Support.MadeUp;
using static Billing.Inputs.Tests.Support.MadeUpBank;

namespace Billing.Inputs.Tests.Support;

/// <summary>One valid file of every format.</summary>
internal static class ValidFiles
{
    public static IReadOnlyDictionary<string, (FileKind Kind, byte[] Content)> All { get; } =
        new Dictionary<string, (FileKind, byte[])>
        {
            ["supplies"] = (FileKind.Supplies, Utf8(MadeUp.Supplies)),
            ["supplies workbook"] = (FileKind.Supplies, Packed.Workbook(Packed.Cells(MadeUp.Supplies))),
            ["events"] = (FileKind.Events, Utf8(Events)),
            ["offer"] = (FileKind.Offer, Utf8(Offer)),
            ["rates"] = (FileKind.Rates, Utf8(MadeUp.Rates)),
            ["components"] = (FileKind.Components, Utf8(Components)),
            ["portale offerte"] = (FileKind.PortaleOfferte, Utf8(Portale)),
            ["monthly pun"] = (FileKind.MonthlyPun, Utf8(MadeUp.MonthlyPun)),
            ["gme xml"] = (FileKind.GmePrices, Utf8(GmeXml(Prezzi("20260115"), Prezzi15("20260116")))),
            ["gme workbook"] = (FileKind.GmePrices, GmeWorkbook()),
            ["profile"] = (FileKind.ResidualProfile, Utf8(Profile())),
            ["rcu"] = (FileKind.Rcu, Utf8(MadeUp.Rcu)),
            ["curve export"] = (FileKind.CurveExport, Utf8(CurveExport())),
            ["italian supplies"] = (FileKind.Supplies, Fixture("Office/italian-headers.csv")),
            ["portale consumi"] = (FileKind.CurveExport, Fixture("Office/letture.csv")),
            ["unareti and duereti"] = (FileKind.CurveExport, Fixture("Office/unareti-duereti.csv")),
            ["gme site export"] = (FileKind.GmePrices, GmeSiteExport("MGP-PUNPUN")),
            ["registers"] = (
                FileKind.SiiFlow,
                Utf8(
                    Flow(
                        "PNO",
                        Measure(Bands + "<PotMax>3,000</PotMax>", point: "<Ka>1,000</Ka><Kp>2,000</Kp>"),
                        OnDay + Consumption
                    )
                )
            ),
            ["curves"] = (FileKind.SiiFlow, Utf8(Flow("PDO", Measure(Bands + Ea(30) + Ea(31), InMonth)))),
            ["cancellation"] = (FileKind.SiiFlow, Utf8(Flow("RFO", InMonth + "<Motivazione>3</Motivazione>"))),
            ["meter change"] = (FileKind.SiiFlow, Utf8(Flow("SMIS", MeterChange))),
            ["technical"] = (FileKind.SiiFlow, Utf8(Flow("SNF", Technical))),
            ["readings message"] = (
                FileKind.DistributorMessage,
                Utf8(MadeUpMessages.Message("readings", MadeUpMessages.MonthEnd))
            ),
            ["meter change message"] = (
                FileKind.DistributorMessage,
                Utf8(MadeUpMessages.Message("meter-changes", MadeUpMessages.Change))
            ),
            ["curves message"] = (
                FileKind.DistributorMessage,
                Utf8(MadeUpMessages.Message("curves", MadeUpMessages.CurveOf("2026-01-15", 96)))
            ),
            ["technical message"] = (
                FileKind.DistributorMessage,
                Utf8(MadeUpMessages.Message("technical-data", MadeUpMessages.Point))
            ),
            ["statement"] = (FileKind.BankFile, Utf8(Camt053(Transfer, Collected, Unpaid))),
            ["notification"] = (FileKind.BankFile, Utf8(Version2(Camt054(Transfer, Collected, Unpaid)))),
            ["status report"] = (FileKind.BankFile, Utf8(Pain002("", Rejection + Status("E2", "ACSC")))),
            ["cbi status report"] = (FileKind.BankFile, Utf8(CbiReport("<GrpSts>RJCT</GrpSts>" + Reason))),
            ["cbi daily statement"] = (FileKind.BankFile, Fixture("Bank/cbi-statement/in-envelope.xml")),
            ["cbi periodic statement"] = (FileKind.BankFile, Fixture("Bank/cbi-statement/periodic.xml")),
            ["cbi intraday report"] = (FileKind.BankFile, Fixture("Bank/cbi-statement/intraday.xml")),
            ["cbi 120 columns"] = (FileKind.BankFile, Fixture("Bank/formats-refused/cbi-rh.txt")),
            ["camt.052"] = (FileKind.BankFile, Fixture("Bank/formats-refused/camt052.xml")),
            ["mt940"] = (FileKind.BankFile, Fixture("Bank/formats-refused/mt940.sta")),
            ["home banking"] = (FileKind.BankFile, Fixture("Bank/formats-refused/home-banking.csv")),
            ["technical validation"] = (
                FileKind.BankFile,
                Fixture("Bank/debit-file-cannot-be-withdrawn/techval-rejected.xml")
            ),
            ["receipt"] = (FileKind.SdiReceipt, Utf8(Receipt("RicevutaScarto", Errors))),
        };
}
