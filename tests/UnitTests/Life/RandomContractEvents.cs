using Billing.Invoicing.Plans;

namespace Billing.UnitTests.Life;

/// <summary>Plans what the office enters: signings, ends that may be wrong at first, and customers' requests.</summary>
internal sealed class RandomContractEvents(Random random, Diary diary)
{
    private const int MostDaysOff = 50;

    /// <summary>The days that the office took for a supply's last, before it learnt better.</summary>
    public List<LocalDate> MistakenEnds { get; } = [];

    public void Plan(IReadOnlyList<TrueSupply> supplies)
    {
        var signedOn = supplies[0].Start;
        foreach (var supply in supplies)
        {
            var next = supplies.ElementAtOrDefault(supply.Holder + 1);
            PlanSigning(supply, signedOn);
            PlanRequests(supply, signedOn);

            // A change of holder ends the supply before it by itself. Any other signing needs that end first.
            var endsByItself = next?.Order.Activation == Activation.ChangeOfHolder && random.OneIn(2);
            var freeFrom = endsByItself ? signedOn : PlanEnds(supply, signedOn, next);
            if (next is not null)
            {
                signedOn = LocalDate.Max(freeFrom, next.Start.PlusDays(random.Next(-20, 45)));
            }
        }
    }

    private static Happening ClassifyEnd(Office office, LocalDate lastDay)
    {
        if (office.Supply.End is not { } before)
        {
            return Happening.EndEntered;
        }

        var wasClosed = office.Ledger.Account.ClosedAt is not null;
        if (lastDay > before)
        {
            return wasClosed ? Happening.EndPutOffAfterClosing : Happening.EndPutOffBeforeClosing;
        }

        return wasClosed ? Happening.EndBroughtForwardAfterClosing : Happening.EndBroughtForwardBeforeClosing;
    }

    private void PlanSigning(TrueSupply supply, LocalDate day)
    {
        var kind = supply switch
        {
            { Holder: 0 } => Happening.Signing,
            { Order.Activation: Activation.ChangeOfHolder } => Happening.ChangeOfHolder,
            _ => Happening.ReturnAfterGap,
        };
        diary.Plan(day, pod =>
        {
            diary.Tell(day, $"{supply.Name} is entered", kind);
            pod.Sign(supply.Order);
        });
        supply.EnteredOn = day;
    }

    /// <summary>Up to two mistaken ends, and then the true one.</summary>
    /// <returns>The day on which the first of them is entered.</returns>
    private LocalDate PlanEnds(TrueSupply supply, LocalDate signedOn, TrueSupply? next)
    {
        var possible = new DayRange(supply.Start, next?.Start.PlusDays(-1) ?? LocalDate.MaxIsoValue);
        var near = new DayRange(supply.End.PlusDays(-MostDaysOff), supply.End.PlusDays(MostDaysOff));
        var mistakable = possible.Overlap(near) ?? supply.Days;
        var mistakes = Enumerable.Range(0, random.Next(3)).Select(_ => random.DayIn(mistakable)).ToList();
        List<LocalDate> ends = [.. mistakes.Where(end => end != supply.End).Distinct(), supply.End];
        MistakenEnds.AddRange(ends.SkipLast(1));

        var firstEntry = LocalDate.Max(signedOn, ends[0].PlusDays(random.Next(-30, 40)));
        var entry = firstEntry;
        foreach (var end in ends)
        {
            PlanEnd(supply, end, entry);
            entry = entry.PlusDays(random.Next(1, 80));
        }

        return firstEntry;
    }

    private void PlanEnd(TrueSupply supply, LocalDate lastDay, LocalDate entry) => diary.Plan(entry, pod =>
        {
            var kind = ClassifyEnd(pod[supply.Holder], lastDay);
            diary.Tell(entry, $"{supply.Name} is to end on {lastDay.Iso()}", kind);
            pod.End(supply.Holder, lastDay);
        });

    /// <summary>Many are out of place, and refused.</summary>
    private void PlanRequests(TrueSupply supply, LocalDate signedOn)
    {
        if (PodOffice.Tariffs.Lists.Offers[new OfferRef(supply.Order.Offer, 1)].Plan is null)
        {
            return;
        }

        var days = new DayRange(signedOn, LocalDate.Max(signedOn, supply.End).PlusDays(MostDaysOff));
        PlanAnswer(
            supply,
            signedOn.PlusDays(random.Next(25)),
            [PlanChoice.Keep, PlanChoice.Recalculate, PlanChoice.Variable]
        );
        for (var left = random.Next(6); left > 0; left--)
        {
            PlanAnswer(supply, random.DayIn(days), [PlanChoice.Payout]);
            PlanAnswer(supply, random.DayIn(days), [PlanChoice.ConfirmPayoutAccount, PlanChoice.AcceptProposal]);
        }

        for (var left = random.OneOf(0, 1, 4); left > 0; left--)
        {
            PlanOption(supply, random.DayIn(days), random.OneOf(PaymentOption.Variable, PaymentOption.Instalment));
        }
    }

    private void PlanAnswer(TrueSupply supply, LocalDate day, PlanChoice[] choices)
    {
        var choice = random.OneOf(choices);
        diary.Plan(day, pod =>
        {
            if (pod[supply.Holder].Choose(choice, day) is null)
            {
                diary.Tell(day, $"{supply.Name} chooses {choice}", Happening.PlanChoice);
            }
        });
    }

    private void PlanOption(TrueSupply supply, LocalDate day, PaymentOption option) => diary.Plan(day, pod =>
        {
            if (pod[supply.Holder].ChangeOption(option, day) is null)
            {
                var kind = option == PaymentOption.Instalment ? Happening.PlanJoined : Happening.PlanLeft;
                diary.Tell(day, $"{supply.Name} changes its option to {option}", kind);
            }
        });
}
