using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>
/// A deposit goes on the first bill on which it is owed. It comes back, with legal interest, on the closing bill or
/// once it is no longer owed.
/// </summary>
internal static class Deposits
{
    private const string ItemId = "deposit";
    private const int DaysInYear = 365;

    /// <summary>The quote that a deposit of some months' cost needs, if this bill is to charge one.</summary>
    public static OpeningQuote? QuoteFor(
        DraftBill draft,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    ) =>
        FindRuleToCharge(draft.Account, runDay, offers) is { Months: not null }
            ? new OpeningQuote(runDay, draft.Account.RequiredSupply.TermsOn(runDay))
            : null;

    /// <summary>Only a closing bill waits for what a deposit lacks. Any other leaves it to the next.</summary>
    public static DueItems ItemsFor(DraftBill draft, IssuingContext context)
    {
        var account = draft.Account;
        var terms = account.RequiredSupply.TermsOn(context.Today);
        if (account.Deposit is not { } held)
        {
            return Charge(account, terms, context) is { Amount: > 0 } charge
                ? new DueItems([charge], WaitsFor: [])
                : DueItems.None;
        }

        if (draft.Kind == BillKind.Closing)
        {
            return Return(held, account, terms, context);
        }

        var isNoLongerOwed =
            IsWaived(account)
            || context.Offers[terms.Offer].Deposit?.IsOwedOn(terms) == false
            || WasChargedInError(account, context);
        return isNoLongerOwed ? Return(held, account, terms, context) with { WaitsFor = [] } : DueItems.None;
    }

    /// <summary>By the office, or by a takeover which says that the customer has none.</summary>
    private static bool IsWaived(Account account) =>
        account.Takeover?.Deposit == 0 || account.Waivers.Contains(new Waiver(OneOffKind.Deposit));

    /// <summary>It was charged under an offer that has since been corrected, or a notice that was taken back.</summary>
    private static bool WasChargedInError(Account account, IssuingContext context)
    {
        var wasHandedOver = account.Takeover?.Deposit > 0;
        return !wasHandedOver && account.RequiredSupply.Terms.All(terms => context.Offers[terms.Offer].Deposit is null);
    }

    /// <returns>The offer's rule, if a deposit is owed on that day and none is held.</returns>
    private static Deposit? FindRuleToCharge(
        Account account,
        LocalDate day,
        IReadOnlyDictionary<OfferRef, Offer> offers
    )
    {
        if (account is not { Deposit: null, Supply: { } supply })
        {
            return null;
        }

        var hasEnded = supply.End < day;
        if (hasEnded || IsWaived(account))
        {
            return null;
        }

        var terms = supply.TermsOn(day);
        return offers[terms.Offer].Deposit is { } rule && rule.IsOwedOn(terms) ? rule : null;
    }

    /// <returns>Null if none is owed, or its quote has not come.</returns>
    private static BillItem? Charge(Account account, Terms terms, IssuingContext context)
    {
        if (FindRuleToCharge(account, context.Today, context.Offers) is not { } rule)
        {
            return null;
        }

        var offer = Sources.Offer(terms.Offer);
        var contract = Sources.Contract(account.RequiredSupply);
        if (rule.Months is not { } months)
        {
            return ChargeProduct(
                new Input("kw", terms.Kw, InputKind.Contract, contract),
                new Input("per_kw", AmountPerKw(rule, terms), InputKind.Contract, offer)
            );
        }

        if (account.Outlook?.Opening is not { } quote)
        {
            return null;
        }

        return ChargeProduct(
            new Input("months", months, InputKind.Contract, offer),
            new Input("quoted_month", quote.Gross, InputKind.Amount, contract)
        );
    }

    private static decimal AmountPerKw(Deposit rule, Terms terms)
    {
        if (terms.Bonus != SocialBonus.None && rule.PerKwWithBonus is { } reduced)
        {
            return reduced;
        }

        return rule.PerKw
            ?? throw new InvalidOperationException("The offer's deposit is neither per kW nor in months.");
    }

    private static BillItem ChargeProduct(Input quantity, Input price) =>
        new(
            ItemId,
            OneOffKind.Deposit,
            "security deposit",
            Round.Cents(quantity.Value * price.Value),
            VatRate: null,
            Formula: $"{quantity.Name} * {price.Name}",
            Inputs: [quantity, price]
        );

    private static DueItems Return(HeldDeposit held, Account account, Terms terms, IssuingContext context)
    {
        List<InterestPeriod> periods = [];
        List<string> waitsFor = [];
        foreach (var span in FindLegalInterest(held, terms, context))
        {
            if (span.Rate is { } rate)
            {
                var input = new Input(
                    $"LEGAL_INTEREST_{periods.Count + 1}",
                    rate.Value.Value,
                    InputKind.Rate,
                    rate.Source
                );
                periods.Add(new InterestPeriod(input, span.Days.Count));
            }
            else
            {
                waitsFor.Add($"the rate LEGAL_INTEREST (ratio) for {span.Days}");
            }
        }

        if (waitsFor.Count > 0)
        {
            return new DueItems(Items: [], waitsFor);
        }

        var deposit = new Input("deposit", held.Amount, InputKind.Amount, $"bills?pod={account.RequiredSupply.Id.Pod}");
        var principal = new BillItem(
            ItemId,
            OneOffKind.DepositReturn,
            "return of the security deposit",
            -Round.Cents(held.Amount),
            VatRate: null,
            Formula: "-deposit",
            Inputs: [deposit]
        );
        var interest = CalculateInterest(held, deposit, periods);
        return new DueItems(interest.Amount == 0 ? [principal] : [principal, interest], WaitsFor: []);
    }

    /// <summary>A deposit earns interest for each day before the bill's own.</summary>
    private static IReadOnlyList<RateSpan> FindLegalInterest(HeldDeposit held, Terms terms, IssuingContext context)
    {
        if (held.Since >= context.Today)
        {
            return [];
        }

        var days = new DayRange(held.Since, context.Today.PlusDays(-1));
        return context.Rates.Find("LEGAL_INTEREST", Quota.Ratio, terms, days);
    }

    /// <summary>Simple interest, at each day's rate over 365.</summary>
    private static BillItem CalculateInterest(HeldDeposit held, Input deposit, List<InterestPeriod> periods)
    {
        var rateDays = periods.Sum(period => period.Rate.Value * period.Days);
        var rateDaysFormula = string.Join(" + ", periods.Select(period => $"{period.Rate.Name} * {period.Days}"));
        return new BillItem(
            "deposit-interest",
            OneOffKind.DepositInterest,
            $"legal interest on the deposit since {held.Since.Iso()}",
            -Round.Cents(held.Amount * rateDays / DaysInYear),
            VatRate: null,
            Formula: $"-deposit * ({rateDaysFormula}) / 365",
            Inputs: [deposit, .. periods.Select(period => period.Rate)]
        );
    }

    private sealed record InterestPeriod(Input Rate, int Days);
}
