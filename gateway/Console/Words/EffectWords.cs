using Billing.Gateway.DryRuns;
using Billing.Platform.DryRuns;

namespace Billing.Gateway.Console.Words;

/// <summary>Says in sentences what a dry run has found.</summary>
internal sealed class EffectWords(Language language)
{
    public IEnumerable<string> DescribeWhole(DryRunEffect effect)
    {
        if (effect.Touched == 0)
        {
            yield return language.T("No supply's amounts would change.", "Nessun importo cambierebbe.");
            yield break;
        }

        var touched = language.Number(effect.Touched);
        yield return language.T($"Supplies that it touches: {touched}.", $"Forniture interessate: {touched}.");
        yield return DescribeRebilling(effect);
        if (effect.Touched > 1 && effect.Balances != 0)
        {
            var moved = Signed(effect.Balances);
            yield return language.T($"Balances would move by {moved}.", $"I saldi varierebbero di {moved}.");
        }

        if (effect.NotFollowed > 0)
        {
            yield return DescribeNotFollowed(effect);
        }

        if (effect.Touched > effect.First.Count)
        {
            yield return language.T(
                $"These {effect.First.Count} would change most.",
                $"Queste {effect.First.Count} cambierebbero di più."
            );
        }
    }

    public List<string> DescribeSupply(SupplyEffect supply)
    {
        List<string> sentences =
        [
            .. supply.Months.Select(DescribeMonth),
            .. supply.Items.Select(DescribeItem),
            .. supply.Entries.Select(DescribeEntry),
            .. DescribeTotals(supply),
            .. supply.PlanSteps.Select(step => language.T("Plan: ", "Piano: ") + language.Cause(step)),
        ];
        return sentences.Count > 0 ? sentences : [language.T("No amount changes now", "Nessun importo cambia ora")];
    }

    private string DescribeRebilling(DryRunEffect effect)
    {
        if (effect.RebilledMonths == 0)
        {
            return language.T("No month would be billed again.", "Nessun mese sarebbe rifatturato.");
        }

        var months = language.Number(effect.RebilledMonths);
        var amount = Signed(effect.Rebilled);
        return language.T(
            $"Months that would be billed again: {months}, by about {amount} with VAT.",
            $"Mesi che sarebbero rifatturati: {months}, per circa {amount} IVA inclusa."
        );
    }

    private string DescribeNotFollowed(DryRunEffect effect)
    {
        var count = language.Number(effect.NotFollowed);
        var leftOut = language.T(
            $"The amounts leave out {count} supplies, which were only counted.",
            $"Gli importi escludono {count} forniture, che sono state solo contate."
        );
        if (effect.RebilledEstimate is not { } estimate || estimate == 0)
        {
            return leftOut;
        }

        return language.T(
            $"{leftOut} If they are like the others, about {Signed(estimate)} would be billed again in all.",
            $"{leftOut} Se sono come le altre, in tutto si rifatturerebbero circa {Signed(estimate)}."
        );
    }

    private string DescribeMonth(MonthEffect month)
    {
        var name = Language.Capitalise(language.Month(month.Month));
        if (month.WaitsFor.Count > 0)
        {
            return $"{name}: {string.Join("; ", language.HoldCauses(review: [], month.WaitsFor))}";
        }

        var state = month.Billed
            ? language.T("billed again", "rifatturato")
            : language.T("not billed yet", "non ancora fatturato");
        List<string> parts = [state, Signed(month.Gross)];
        if (month.Kwh != 0)
        {
            parts.Add($"{PlusSign(month.Kwh)}{language.Number(month.Kwh)} kWh");
        }

        if (month.OnPlan)
        {
            parts.Add(language.T("in the plan's balance", "nel saldo del piano"));
        }

        return $"{name}: {string.Join(", ", parts)}";
    }

    private string DescribeItem(ItemEffect item)
    {
        var what = $"{language.Word(item.Kind)} ({language.Cause(item.Reason)}), {Signed(item.Gross)}";
        return language.T($"On a coming bill: {what}", $"In una prossima bolletta: {what}");
    }

    private string DescribeEntry(EntryEffect entry)
    {
        var what = $"{language.Word(entry.Kind)}, {Signed(entry.Amount)}";
        return language.T($"At once: {what}", $"Subito: {what}");
    }

    private IEnumerable<string> DescribeTotals(SupplyEffect supply)
    {
        if (supply.BalanceAfter != supply.BalanceBefore)
        {
            var before = language.Euro(supply.BalanceBefore);
            var after = language.Euro(supply.BalanceAfter);
            yield return language.T($"Balance: from {before} to {after}", $"Saldo: da {before} a {after}");
        }

        if (supply.NextBillAfter is null && supply.NextBillBefore is null)
        {
            yield break;
        }

        var total = DescribeBill(supply.NextBillAfter);
        var bill = language.T($"The bill of a run today: {total}", $"La bolletta di un’emissione oggi: {total}");
        yield return supply.NextBillAfter == supply.NextBillBefore
            ? bill
            : $"{bill} ({language.T("now", "ora")}: {DescribeBill(supply.NextBillBefore)})";
    }

    private string DescribeBill(decimal? total) => total is null ? language.T("none", "nessuna") : language.Euro(total);

    private static string PlusSign(decimal value) => value > 0 ? "+" : "";

    private string Signed(decimal amount) => PlusSign(amount) + language.Euro(amount);
}
