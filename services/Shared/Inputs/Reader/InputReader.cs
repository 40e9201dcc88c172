using Billing.Inputs.Tables;

namespace Billing.Inputs;

/// <summary>Recognises a file by its content and reads it. No bytes make it throw.</summary>
public static class InputReader
{
    public static FileKind KindOf(InputFile file) => KindOf(file, bankTables: []);

    /// <param name="bankTables">The home-banking tables that the office has mapped.</param>
    public static FileKind KindOf(InputFile file, IReadOnlyList<BankTableMapping> bankTables) =>
        FileFormats.Recognise(file.Content, mostSheetRows: Header.RowsSearched, bankTables).Kind;

    public static ReadResult Read(InputFile file, ReadOptions options) => Read(new ReadContext(file, options));

    internal static ReadResult Read(ReadContext context)
    {
        var format = FileFormats.Recognise(
            context.File.Content,
            mostSheetRows: Limits.Rows,
            context.Options.BankTables
        );
        try
        {
            var content = context.File.Sender is { } sender
                ? SenderRights.ReadPermitted(sender, format, context)
                : format.Read(context);
            return context.Accept(format.Kind, content);
        }
        catch (RefusalException refusal)
        {
            return ReadContext.Refuse(format.Kind, refusal.Message, refusal.Line);
        }
    }
}
