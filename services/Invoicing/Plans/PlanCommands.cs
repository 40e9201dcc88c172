using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Everything that reaches a plan between its bills: the signing, the SII's data, choices, and deadlines.
/// </summary>
internal sealed class PlanCommands(PlanSagas sagas, RunSettings runs)
{
    /// <summary>Takes a revision of a supply, and tells its plan if it is news.</summary>
    public async Task RecordSupply(
        TrackedAccount file,
        CustomerSupply supply,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        var signedAt = file.Account.SignedAt;
        if (!file.Record(SupplyRecorded.From(supply)))
        {
            return;
        }

        // The revision that withdrew it may have been overtaken by that of a new signing.
        if (file.Account.Plan is not null && (supply.Supply.Withdrawn || supply.SignedAt != signedAt))
        {
            await sagas.RaiseOnAll(file, () => new Ended("the contract was withdrawn"), new Plan(default), today);
            file.Record(new SigningUndone());
        }

        if (supply.Plan is { } signing)
        {
            await Signed(file, signing, offers[signing.Quote.Terms.Offer].Plan!, today);
        }
    }

    public async Task FireDeadline(TrackedAccount file, Deadline deadline, Plan plan, LocalDate today)
    {
        if (deadline.Kind == DeadlineKind.FirstBill)
        {
            file.Record(new BillFellDue(deadline.Day));
        }
        else if (file.OpenYears.Any(year => year.Year.AnswerBy < deadline.Day))
        {
            await sagas.RaiseOnAll(file, () => new DeadlinePassed(), plan, today);
        }
    }

    /// <returns>Why it is refused, in which case the file must be thrown away; or null.</returns>
    public async Task<string?> Choose(
        TrackedAccount file,
        PlanChoice choice,
        decimal amount,
        Plan plan,
        LocalDate today
    )
    {
        var decisions = await sagas.RaiseOnAll(file, () => new Chosen(choice, amount), plan, today);
        if (decisions.Count > 0)
        {
            return decisions.Exists(decided => decided.Refusal is null) ? null : decisions[0].Refusal;
        }

        var (topic, when) = choice switch
        {
            PlanChoice.Keep or PlanChoice.Recalculate or PlanChoice.Variable => (
                PlanTopic.Mismatch,
                "before the first bill, while the question on the SII's data is open"
            ),
            PlanChoice.FalseData => (PlanTopic.Mismatch, "while a Rata Fissa runs"),
            PlanChoice.AcceptProposal or PlanChoice.DeclineProposal => (
                PlanTopic.Proposal,
                "while another tier is proposed"
            ),
            PlanChoice.KeepTier or PlanChoice.Acknowledge => (PlanTopic.Tier, "while a plan with tiers runs"),
            _ => (PlanTopic.Cushion, "while a Rata Fissa runs"),
        };
        return plan.Refusal(topic, $"{choice.Word()} is possible only {when}");
    }

    /// <param name="amount">
    /// What is open of the bills under formal notice. A Rata Fissa sets its payout off against that.
    /// </param>
    public async Task NoteArrears(
        TrackedAccount file,
        decimal amount,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        LocalDate today
    )
    {
        if (file.OpenYears.Any(year => year.Kind == PlanKind.RataFissa && year.Year.Arrears != amount))
        {
            await sagas.RaiseOnAll(
                file,
                () => new Chosen(PlanChoice.Arrears, amount),
                file.Account.PlanOf(offers, today)!,
                today
            );
        }
    }

    /// <summary>The change takes effect from the next month.</summary>
    /// <returns>Why it is refused, or null.</returns>
    public async Task<string?> ChangeOption(TrackedAccount file, PaymentOption option, Plan plan, LocalDate today)
    {
        if (Objection(file, option, plan, today) is { } cause)
        {
            return plan.Refusal(PlanTopic.Option, cause);
        }

        var (account, next) = (file.Account, today.ToYearMonth().PlusMonths(1));
        if (option == PaymentOption.Instalment)
        {
            file.Record(new PlanJoined(next, plan.IncludesCanone, today));
            var terms = account.Supply!.TermsOn(next.OnDayOfMonth(1));
            await sagas.Open(
                file,
                new PlanYearState(next)
                {
                    Opening = new OpeningQuote(
                        today,
                        terms with
                        {
                            AnnualKwh = LastYearsKwh(account) ?? terms.AnnualKwh,
                        }
                    ),
                },
                plan,
                today
            );
        }
        else
        {
            file.Record(new PlanLeft(today.ToYearMonth(), today));
            if (account.Plan!.Latest!.First >= next)
            {
                await sagas.RaiseOnAll(
                    file,
                    () => new Ended("the customer withdrew before the plan began"),
                    plan,
                    today
                );
            }
        }

        return null;
    }

    private async Task Signed(TrackedAccount file, PlanSigning signing, Plan plan, LocalDate today)
    {
        var start = file.Account.Supply!.Id.Start;
        if (file.Account is { Plan: null, Takeover: { PlanMonth: not null } takeover })
        {
            await TakeOver(file, takeover, signing.Quote.Terms, plan, today);
        }
        else if (file.Account.Plan is null)
        {
            file.Record(new PlanJoined(start.ToYearMonth(), plan.IncludesCanone, null));
            await sagas.Open(
                file,
                new PlanYearState(start.ToYearMonth()) { Opening = signing.Quote, AtSigning = true },
                plan,
                today
            );

            // A supply that started in an earlier month waits for the monthly run, so that the office can load its
            // readings first.
            if (start.ToYearMonth() >= today.ToYearMonth())
            {
                file.Deadlines.Add(
                    new Deadline(
                        file.Account.Supply.Id,
                        DeadlineKind.FirstBill,
                        LocalDate.Max(start, start.ToYearMonth().OnDayOfMonth(runs.Day))
                    )
                );
            }
        }

        if (
            (await sagas.RaiseOnAll(file, () => new SiiReported(signing.BySii), plan, today))
            is [.., { Year.AnswerBy: { } answerBy }]
        )
        {
            file.Deadlines.Add(new Deadline(file.Account.Supply.Id, DeadlineKind.Answer, answerBy.PlusDays(1)));
        }
    }

    /// <summary>
    /// The other system has billed the instalment of the month in which the supply starts here, and shown the months
    /// before it.
    /// </summary>
    private async Task TakeOver(TrackedAccount file, Takeover takeover, Terms terms, Plan plan, LocalDate today)
    {
        var (month, earlier, instalment) = (
            terms.From.ToYearMonth(),
            takeover.PlanMonth!.Value - 1,
            Round.Cents(takeover.Instalment!.Value)
        );
        file.Record(new PlanJoined(month, plan.IncludesCanone, null, earlier));
        file.Record(new CushionMoved(month, ItemKind.TakenOver, takeover.Cushion!.Value - instalment));
        file.Record(new CushionMoved(month, ItemKind.Instalment, instalment));

        var basis =
            plan.Kind == PlanKind.RataFissa
                ? new Basis(terms.AnnualKwh, instalment)
                : new Basis(
                    plan.TierOf(terms.AnnualKwh).For(terms.Use) == instalment
                        ? terms.AnnualKwh
                        : plan.Tiers.First(tier => tier.For(terms.Use) == instalment).UpToKwh
                );
        await sagas.Open(
            file,
            new PlanYearState(month.PlusMonths(-earlier))
            {
                Basis = basis,
                EarlierKwh = takeover.PlanKwh ?? Round.To(3, terms.AnnualKwh * earlier / 12),
            },
            plan,
            today
        );
    }

    private static string? Objection(TrackedAccount file, PaymentOption option, Plan plan, LocalDate today)
    {
        var (account, ledger) = (file.Account, file.Account.Plan ?? new PlanLedger());
        var onPlan = ledger.Latest is { Last: null };
        var free = option == PaymentOption.Instalment && ledger.FreeToJoin;
        var allowedFrom = ledger.OptionChangedOn?.PlusMonths(plan.OptionEveryMonths ?? 0);
        return onPlan == (option == PaymentOption.Instalment) ? $"the option is {option.Word()} already"
            : plan.OptionEveryMonths is null && !free ? "the payment option of this offer cannot change"
            : account.Supply!.End <= DayRange.Of(today.ToYearMonth()).To || account.Supply.Id.Start > today
                ? "the supply must be running now, and next month"
            : !free && ledger.Moves.Count == 0 && account.Months.All(month => month.Billed is null)
                ? "the payment option may change only after the first bill"
            : !free && today < allowedFrom
                ? $"the payment option may change once in {plan.OptionEveryMonths} months, so not before {allowedFrom.Value.Iso()}"
            : !onPlan && file.OpenYears.Any() ? "the plan's last bill has not been issued yet"
            : null;
    }

    /// <summary>Null until twelve whole months have been billed.</summary>
    private static decimal? LastYearsKwh(Account account) =>
        account
            .Months.Where(month => month.Billed is not null && month.Days == DayRange.Of(month.Month))
            .TakeLast(12)
            .ToList()
            is { Count: 12 } year
            ? year.Sum(month => month.Rated!.Totals.Kwh)
            : null;
}
