using Billing.Inputs.Bank;
using Billing.Inputs.Curves;
using Billing.Inputs.Messages;
using Billing.Inputs.Offers;
using Billing.Inputs.Prices;
using Billing.Inputs.Rates;
using Billing.Inputs.Rcu;
using Billing.Inputs.Receipts;
using Billing.Inputs.Sii;
using Billing.Inputs.Supplies;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;
using Billing.Inputs.Zips;

namespace Billing.Inputs;

/// <summary>Recognises a file by its content and reads it. No bytes make it throw.</summary>
public static class InputReader
{
    private const string Accepted =
        "Accepted: SII measure flows and GME's daily prices (XML); distributors' messages and the prices of GME's API (JSON); offers (YAML); as CSV or .xlsx, supplies, events, rates, components, monthly PUN, "
        + "GME's prices, Portale Offerte's parameters, the RCU extract, load curves and residual profiles; bank statements, debit status reports and SdI's receipts (XML); and zips of these";

    private static readonly Dictionary<
        Layout,
        (FileKind Kind, Func<Table, ReadContext, FileContent> Read)
    > TableFormats = new()
    {
        [SuppliesTable.Layout] = (FileKind.Supplies, SuppliesTable.Read),
        [EventsTable.Layout] = (FileKind.Events, EventsTable.Read),
        [RatesTable.Layout] = (FileKind.Rates, RatesTable.Read),
        [ComponentsTable.Layout] = (FileKind.Components, ComponentsTable.Read),
        [PortaleOfferteTable.Layout] = (FileKind.PortaleOfferte, PortaleOfferteTable.Read),
        [MonthlyPunTable.Layout] = (FileKind.MonthlyPun, MonthlyPunTable.Read),
        [GmeTable.Layout] = (FileKind.GmePrices, GmeTable.Read),
        [ResidualProfileTable.Layout] = (FileKind.ResidualProfile, ResidualProfileTable.Read),
        [RcuTable.Layout] = (FileKind.Rcu, RcuTable.Read),
        [CurveExportTable.Layout] = (FileKind.CurveExport, CurveExportTable.Read),
    };

    public static FileKind KindOf(InputFile file) => Recognise(file.Content, headerOnly: true).Kind;

    public static ReadResult Read(InputFile file, ReadOptions options) => Read(new ReadContext(file, options));

    internal static ReadResult Read(ReadContext intake)
    {
        var (kind, read) = Recognise(intake.File.Content, headerOnly: false);
        try
        {
            return intake.Accept(
                kind,
                intake.File.Sender is { } sender ? SenderRights.Read(sender, kind, read, intake) : read(intake)
            );
        }
        catch (RefusalException refusal)
        {
            return ReadContext.Refuse(kind, refusal.Message, refusal.Line);
        }
    }

    private static Format Recognise(byte[] content, bool headerOnly)
    {
        try
        {
            return content switch
            {
                [] => throw new RefusalException("the file is empty"),
                _ when Archives.IsArchive(new MemoryStream(content)) => Refused(
                    FileKind.Archive,
                    new("this is a zip: unpack it with Archives, and read each of its files")
                ),
                { Length: > Limits.FileBytes } => throw new RefusalException(Limits.FileTooLarge),
                [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new RefusalException(
                    "this is an old .xls workbook, or one with a password: save it as .xlsx or CSV, without a password"
                ),
                _ when Zip.HasSignature(content) => RecogniseTable(
                    Workbook.Sheets(content, headerOnly ? Header.RowsSearched : Limits.Rows)
                ),
                _ => RecogniseText(content),
            };
        }
        catch (RefusalException refusal)
        {
            return Refused(FileKind.Unknown, refusal);
        }
    }

    private static Format RecogniseText(byte[] content)
    {
        var start = Decoding.StartOf(content);
        return XmlBlocks.RootOf(start) switch
        {
            "FlussoMisure" => new Format(FileKind.SiiFlow, FlowFile.Read),
            "NewDataSet" => new Format(FileKind.GmePrices, GmeXml.Read),
            { } root when BankFile.ReaderOf(root, start) is { } read => new Format(FileKind.BankFile, read),
            { } root when ReceiptFile.IsFromSdi(root) => new Format(FileKind.SdiReceipt, ReceiptFile.Read),
            { } root => throw new RefusalException(
                $"XML with the root {root.Quoted()} is not a known kind of file. {Accepted}"
            ),
            null when GmeJson.Resembles(start) => new Format(FileKind.GmePrices, GmeJson.Read),
            null when MessageJson.Resembles(start) => new Format(FileKind.DistributorMessage, MessageFile.Read),
            null when OfferYaml.Resembles(start) => new Format(FileKind.Offer, OfferYaml.Read),
            null => RecogniseTable(Csv.Readings(content)),
        };
    }

    private static Format RecogniseTable(IReadOnlyList<Grid> grids)
    {
        var header = Header.Find(grids, TableFormats.Keys)
            ?? throw new RefusalException($"this is not a known kind of file. {Accepted}");
        var (kind, read) = TableFormats[header.Layout];
        return new Format(kind, intake => read(Table.Open(header, grids, intake), intake));
    }

    private static Format Refused(FileKind kind, RefusalException refusal) => new(kind, _ => throw refusal);

    private sealed record Format(FileKind Kind, Func<ReadContext, FileContent> Read);
}
