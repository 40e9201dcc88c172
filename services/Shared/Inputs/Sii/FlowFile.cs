using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>An SII measure flow (<c>FlussoMisure</c>), read one <c>DatiPod</c> at a time.</summary>
internal static class FlowFile
{
    public static FileContent Read(ReadContext context)
    {
        using var xml = new XmlBlocks(context.File.Content);
        var code = ReadCode(xml.ReadRoot());
        var stamp = ReadStamp(code, context);
        context.ImportContext = FlowName.FormatStamp(stamp);

        var rows = new MeterRows();
        var namesParties = false;
        foreach (var block in xml.ReadBlocks())
        {
            if (block.Name == "IdentificativiFlusso")
            {
                CheckParties(block, context.Options.SupplierVat);
                namesParties = true;
            }
            else if (block.Name == "DatiPod")
            {
                context.ReadOrSetAside(
                    block.Line,
                    () => rows.AddAll(ReadBlock(block, code, stamp, context)),
                    subject: FindPodCode(block)
                );
            }

            // A short block can cancel a whole month, so the file's size alone does not bound its rows.
            if (rows.Count > Limits.Rows)
            {
                throw new RefusalException(Limits.TooManyRows);
            }
        }

        if (!namesParties)
        {
            throw xml.Break ?? new RefusalException("IdentificativiFlusso is missing, so the flow's user is not known");
        }

        var content = rows.ToContent(context);
        context.ReportBreak(xml.Break);
        return content;
    }

    public static FlowCode ReadCode(Element root)
    {
        var code = root.FindAttribute("CodFlusso") ?? throw new RefusalException("FlussoMisure has no CodFlusso");
        return FlowCode.Parse(code);
    }

    public static Stamp ReadStamp(FlowCode code, ReadContext context)
    {
        if (FlowName.ParseStamp(context.FileName, code) is { } stamp)
        {
            return stamp;
        }

        context.RefuseUnlessPreview(
            "the file's name has no timestamp, which tells a later version from an earlier one: "
                + $"keep the SII's name, {FlowName.Shape}"
        );
        return new Stamp(context.Options.Now, code.IsRectification, Sequence: 0);
    }

    private static void CheckParties(Element parties, string? supplierVat)
    {
        var user = parties.Required("PIvaUtente");
        if (supplierVat is not null && user.Text != supplierVat)
        {
            throw new RefusalException(
                $"the flow is for another user: PIvaUtente is {user.Text.Quoted()}, not {supplierVat}",
                parties.Line
            );
        }

        var distributor = parties.Optional("PIvaDistributore");
        CheckVatNumber(user, parties.Line);
        CheckVatNumber(distributor, parties.Line);
    }

    private static void CheckVatNumber(Field? field, int line)
    {
        if (field is { } vat && !VatNumbers.IsValid(vat.Text))
        {
            throw new RefusalException(vat.Refusal("is not a valid VAT number").Message, line);
        }
    }

    private static MeterRows ReadBlock(Element element, FlowCode code, Stamp stamp, ReadContext context)
    {
        var block = new PodBlock(element, element.Required("Pod").ToPod(), code, stamp);
        return code.Kind switch
        {
            FlowKind.MeterChange => MeterChangeBlock.Read(block),
            FlowKind.Technical => TechnicalBlock.Read(block, context.Options.Codes),
            FlowKind.History => HistoryBlock.Read(block, context),
            FlowKind.Curves or FlowKind.Registers => ReadMeasureOrCancellation(block, context),
        };
    }

    private static MeterRows ReadMeasureOrCancellation(PodBlock block, ReadContext context) =>
        block.IsCancellation() ? CancellationBlock.Read(block) : MeasureBlock.Read(block, context);

    /// <summary>The POD that a block's problem starts with. Null if it cannot be read.</summary>
    private static string? FindPodCode(Element block)
    {
        var text = block.ChildrenNamed("Pod").FirstOrDefault()?.Text;
        return Pod.TryParse(text, null, out var pod) ? pod.ToString() : null;
    }
}
