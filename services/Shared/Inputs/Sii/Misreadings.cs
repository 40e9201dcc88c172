using Billing.Inputs.Sii;
using Billing.Inputs.Xml;

namespace Billing.Inputs;

/// <summary>Finds what release 98ffacd read otherwise, in an SII measure flow, than today's reader does.</summary>
public static class Misreadings
{
    private const string UnknownCode = "its flow code was not known, so it was refused";
    private const string MisdatedRegisters = "registers of a day within the month were dated at the month's end";
    private const string UnmultipliedCurves = "its curves were not multiplied by Ka and Kr";
    private const string MissedPeak = "the peak in PotM was not read";
    private const string MissedReactive = "the reactive register in ErM was not read";
    private const string RefusedHistory = "history that has only curves was refused";
    private const string MissedStandardBands = "the history in Consumo_StD was not read";
    private const string UnaskedReconstruction = "a reconstruction replaced the measure, and the office was not asked";

    /// <returns>Each reason once. None for a file that is no measure flow, or that is still refused whole.</returns>
    public static IReadOnlyList<string> Find(InputFile file, ReadOptions options)
    {
        var isReadToday =
            InputReader.KindOf(file) == FileKind.SiiFlow && InputReader.Read(file, options).Content is { Rows: > 0 };
        if (!isReadToday)
        {
            return [];
        }

        var context = new ReadContext(file, options);
        using var xml = new XmlBlocks(file.Content);
        var code = FlowFile.ReadCode(xml.ReadRoot());
        if (code.IsOfOtherWork)
        {
            return [UnknownCode];
        }

        var stamp = FlowFile.ReadStamp(code, context);
        List<string> reasons = [];
        foreach (var element in xml.ReadBlocks().Where(element => element.Name == "DatiPod"))
        {
            // A block that is still refused has nothing to put right.
            context.ReadOrSetAside(element.Line, () =>
            {
                var block = new PodBlock(element, element.Required("Pod").ToPod(), code, stamp);
                reasons.AddRange(FindInBlock(block, options.Codes).Except(reasons).ToList());
            });
        }

        return reasons;
    }

    private static IEnumerable<string> FindInBlock(PodBlock block, SiiCodes codes) =>
        block.Code.Kind switch
        {
            FlowKind.Curves or FlowKind.Registers => block.IsCancellation() ? [] : FindInMeasure(block, codes),
            FlowKind.MeterChange => block.Element.Children.SelectMany(FindUnbandedFields),
            FlowKind.History => FindInHistory(block),
            FlowKind.Technical => [],
        };

    private static IEnumerable<string> FindInMeasure(PodBlock block, SiiCodes codes)
    {
        var measure = block.Measure;
        if (MeterFields.HasActiveEnergy(measure) && block.ReadRegistersDay() != block.ReadDays().To)
        {
            yield return MisdatedRegisters;
        }

        if (measure.HasChild("Ea") && IsMultipliedToday(measure, CurveElements.ReadConstants(block, codes)))
        {
            yield return UnmultipliedCurves;
        }

        if (block.ReadReconstruction() is not null)
        {
            yield return UnaskedReconstruction;
        }

        foreach (var reason in FindUnbandedFields(measure))
        {
            yield return reason;
        }
    }

    private static bool IsMultipliedToday(Element measure, CurveConstants? constants) =>
        constants is { Applied: true } && (constants.Ka != 1 || measure.HasChild("Er"));

    private static IEnumerable<string> FindUnbandedFields(Element measure)
    {
        if (measure.Optional("PotM") is not null)
        {
            yield return MissedPeak;
        }

        if (MeterFields.ReadRegisters(measure, Element.None) is { ReactiveTotal: not null })
        {
            yield return MissedReactive;
        }
    }

    private static IEnumerable<string> FindInHistory(PodBlock block)
    {
        if (block.FindStandardBands() is not null)
        {
            return [MissedStandardBands];
        }

        return HistoryBlock.HasOnlyCurves(block.Element.RequiredChild("Consumo")) ? [RefusedHistory] : [];
    }
}
