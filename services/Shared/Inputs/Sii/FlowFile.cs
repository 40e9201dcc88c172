using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Sii;

/// <summary>An SII measure flow (<c>FlussoMisure</c>), read one <c>DatiPod</c> at a time.</summary>
internal static class FlowFile
{
    public static FileContent Read(ReadContext intake)
    {
        using var xml = new XmlBlocks(intake.File.Content);
        var code = FlowCode.Of(
            xml.ReadRoot().Attribute("CodFlusso") ?? throw new RefusalException("FlussoMisure has no CodFlusso")
        );
        var stamp = FlowName.StampOf(intake.FileName, code.IsRectification)
            ?? intake.NeededToImport(
                $"the file's name has no timestamp, which tells a later version from an earlier one: keep the SII's name, {FlowName.Shape}",
                new Stamp(intake.Options.Now, code.IsRectification, 0)
            );
        intake.Context = FlowName.TextOf(stamp);

        var (rows, addressed) = (new MeterRows(), false);
        foreach (var block in xml.ReadBlocks())
        {
            if (block.Name == "IdentificativiFlusso")
            {
                CheckParties(block, intake);
                addressed = true;
            }
            else if (block.Name == "DatiPod")
            {
                intake.Try(block.Line, () => rows.AddBlock(ReadBlock(block, code, stamp, intake)), SubjectOf(block));
            }

            // A short block can cancel a whole month, so the file's size alone does not bound its rows.
            if (rows.Count > Limits.Rows)
            {
                throw new RefusalException(Limits.TooManyRows);
            }
        }

        if (!addressed)
        {
            throw xml.Break ?? new RefusalException("IdentificativiFlusso is missing, so the flow's user is not known");
        }

        var content = rows.ToContent(intake);
        intake.EndsAt(xml.Break);
        return content;
    }

    private static void CheckParties(Element parties, ReadContext intake)
    {
        var user = parties.Required("PIvaUtente");
        if (intake.Options.SupplierVat is { } ours && user.Text != ours)
        {
            throw new RefusalException(
                $"the flow is for another user: PIvaUtente is {user.Text.Quoted()}, not {ours}",
                parties.Line
            );
        }

        foreach (var vat in new[] { user, parties.Optional("PIvaDistributore") })
        {
            if (vat is { } number && !VatNumbers.IsValid(number.Text))
            {
                throw new RefusalException(number.Refusal("is not a valid VAT number").Message, parties.Line);
            }
        }
    }

    private static MeterRows ReadBlock(Element element, FlowCode code, Stamp stamp, ReadContext intake)
    {
        var block = new PodBlock(element, element.Required("Pod").Pod(), code, stamp);
        return code.Kind switch
        {
            FlowKind.MeterChange => MeterChangeBlock.Read(block),
            FlowKind.Technical => TechnicalBlock.Read(block, intake.Options.Codes),
            _ when block.Cancels() => CancellationBlock.Read(block),
            _ => MeasureBlock.Read(block, intake),
        };
    }

    private static string? SubjectOf(Element block) =>
        Pod.TryParse(block.All("Pod").FirstOrDefault()?.Text, null, out var pod) ? pod.ToString() : null;
}
