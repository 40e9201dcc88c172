using System.Text.Json;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Cancellations;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Issuing.Reopenings;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Platform.Verifying;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;

namespace Billing.UnitTests.Support;

/// <summary>
/// One supply's account in invoicing. Each step is a transaction, and what it keeps passes through its stored form.
/// </summary>
internal sealed class InMemoryAccount(Tariffs? tariffs = null)
{
    private static readonly PlanSagas Sagas = new();
    private static readonly PlanCommands Desk = new(Sagas, new RunSettings());
    private static readonly Customer Customer = ContractRegistry.With(Example.Order).Message.Customer;

    private readonly Dictionary<string, CostCopy> _costs = [];
    private readonly SortedList<string, PlanYearSaga> _years = new(StringComparer.Ordinal);
    private readonly Dictionary<string, List<object>> _yearSteps = [];
    private readonly SortedList<string, Deadline> _deadlines = new(StringComparer.Ordinal);
    private PriceLists _lists = (tariffs ?? Tariffs.Shipped).Lists;
    private BillCounter _counter = new(BillCounter.Key, LocalDate.MinIsoValue, 0);

    public Account Account { get; private set; } = new("the account");

    public List<Bill> Bills { get; } = [];

    /// <summary>What the documents of the bills that runs have issued show, by the bill's id.</summary>
    public Dictionary<string, BillFacts> Facts { get; } = [];

    /// <summary>Every saga, oldest first.</summary>
    public IList<PlanYearSaga> Years => _years.Values;

    public IList<Deadline> Deadlines => _deadlines.Values;

    public List<YearStepTaken> History { get; } = [];

    public List<IAccountEvent> Events { get; } = [];

    public IReadOnlyDictionary<string, CostCopy> Costs => _costs;

    /// <summary>The letters on the SII's data, by id.</summary>
    public Dictionary<string, PaperRecord> Letters { get; } = [];

    /// <summary>What the runs have asked of meter-reading, until somebody takes it.</summary>
    public Queue<ClosedSupply> Closed { get; } = [];

    public Queue<OutlookRequest> Requests { get; } = [];

    public Hold? Hold => Account.Hold;

    public ReviewSettings Limits { get; } = new();

    /// <summary>A supply that invoicing has heard of.</summary>
    public static InMemoryAccount Of(Supply supply) => new InMemoryAccount().Note(supply);

    public InMemoryAccount Note(Supply supply) => Note(new CustomerSupply(supply, Customer), default);

    public InMemoryAccount Note(CustomerSupply supply, LocalDate today) =>
        Change(async file =>
        {
            await Desk.RecordSupply(file, Stored(supply), _lists.Offers, today);
            if (Reopening.IsDue(file.Account, supply))
            {
                var years = Years.Select(year => new DocumentWithEvents<PlanYearSaga>(year, _yearSteps[year.Id]));
                await new Reopening(Sagas, file, file.Account.PlanOf(_lists.Offers, today), today).Make(Events, years);
            }
        });

    public InMemoryAccount Note(Tariffs newer)
    {
        _lists = newer.Lists;
        return Account.AwaitsRates ? Record(new RatesArrived()) : this;
    }

    public InMemoryAccount Note(params IReadOnlyList<RatedMonth> months)
    {
        foreach (var month in months.Where(month => month.Cost is not null))
        {
            var id = CostCopy.IdOf(month.Supply, month.Month, month.Version);
            _costs[id] = new CostCopy(id, month.Cost!);
        }

        return Record(months.Select(MonthRecorded.From));
    }

    public InMemoryAccount Note(Outlook outlook) =>
        Record(new OutlookReceived(outlook) { RunDayOfMonth = new RunSettings().Day });

    /// <returns>Why it is refused, or null.</returns>
    public string? Choose(PlanChoice choice, decimal amount, LocalDate today) =>
        Decide(file =>
            PlanRequestHistory.CarryOut(file, choice.Word(), today, () =>
                Desk.Choose(file, choice, amount, PlanOn(today), today)
            )
        );

    /// <returns>Why it is refused, or null.</returns>
    public string? ChangeOption(PaymentOption option, LocalDate today) =>
        Decide(file =>
            PlanRequestHistory.CarryOut(file, option.Word(), today, () =>
                Desk.ChangeOption(file, option, PlanOn(today), today)
            )
        );

    /// <param name="number">The request's, counted from 1.</param>
    /// <returns>Why it is refused, or null.</returns>
    public string? TakeBackRequest(int number, LocalDate today) =>
        Decide(file =>
            Desk.TakeBack(file, [.. Years], Account.RequiredPlan.Noted[number - 1], "made up", PlanOn(today), today)
        );

    public void FireDeadlines(LocalDate today) =>
        Deadlines.Where(deadline => deadline.Day <= today).ToList().ForEach(deadline => Fire(deadline, today));

    public void Fire(Deadline deadline, LocalDate today)
    {
        Change(file => Desk.FireDeadline(file, deadline, PlanOn(today), today));
        _deadlines.Remove(deadline.Id);
    }

    /// <summary>The monthly run's first pass.</summary>
    /// <param name="runDay">For a bill that was held since an earlier run: that run's day.</param>
    /// <returns>The bill that it issued, if any.</returns>
    public Bill? Run(LocalDate today, LocalDate? runDay = null) => Step(today, runDay ?? today);

    /// <summary>Looks again at a held bill for which something has arrived.</summary>
    public Bill? Retry(LocalDate today) => Account.Retry ? Step(today, Hold!.RunDay) : null;

    public InMemoryAccount Release() => Record(new BillReleased(Hold!.Draft!, "checked"));

    /// <returns>Why it is refused, or null.</returns>
    public string? DecideOn(ItemDecided decision)
    {
        var tracked = Load();
        var register = new OneOffRegister(tracked, Bills);
        if (register.FindObjection(decision) is { } objection)
        {
            return objection;
        }

        register.Record(decision);
        Save(tracked);
        return null;
    }

    public OneOffView OneOff(string id) =>
        Assert.Single(new OneOffRegister(Load(), Bills).ToView().OneOffs, view => view.Item.Id == id);

    public InMemoryAccount Raise(OneOff item) => Record(new ItemRaised(item));

    /// <summary>Issues a cancellation's two documents, and moves no money.</summary>
    /// <returns>The new bill.</returns>
    public Bill IssueAnew(Bill bill, LocalDate today)
    {
        var context = ContextOn(today);
        var items = OneOffItems.CollectAnew(bill, Account, context).Items;
        var creditNote = context.Numbering.Number(CancellationDocuments.CreditNote(bill, Account, "made up", today));
        var anew = context.Numbering.Number(CancellationDocuments.Replacement(bill, Account, items, context));
        _counter = context.Numbering.Counter;
        Bills.AddRange(Stored(creditNote), Stored(anew));
        Record(new BillCancelled(bill.RequiredNumber, creditNote, anew));
        return Bills[^1];
    }

    public MonthCost CostOf(YearMonth month, int version) =>
        _costs[CostCopy.IdOf(Account.Supply!.Id, month, version)].Cost;

    public List<Line> LinesOf(Bill bill) => [.. BillLines.Build(bill, CostOf)];

    private static T Stored<T>(T document) =>
        JsonSerializer.Deserialize<T>(
            JsonSerializer.SerializeToUtf8Bytes(document, BillingJson.Options),
            BillingJson.Options
        )!;

    private Plan PlanOn(LocalDate today) => Account.PlanOf(_lists.Offers, today)!;

    private IssuingContext ContextOn(LocalDate today) =>
        new(new BillNumbering(_counter), today, _lists.Offers, _costs)
        {
            Rates = _lists.Rates,
            EarlierBills = _ => Bills,
        };

    private Bill? Step(LocalDate today, LocalDate runDay)
    {
        var context = ContextOn(today);
        var result = new IssuingResult(context.Numbering);
        Change(file => new Biller(new PlanBilling(Sagas), Limits).Bill(file, runDay, context, result));
        _counter = result.Counter;
        Bills.AddRange(result.Bills.Select(Stored));
        foreach (var paper in result.Papers)
        {
            Facts[paper.Id] = paper.RequiredFacts;
        }

        result.MonthsToClose.ForEach(Closed.Enqueue);
        result.OutlookRequests.ForEach(Requests.Enqueue);
        return result.Bills.Count > 0 ? Bills[^1] : null;
    }

    /// <summary>A refusal drops the file, with all that was done to it.</summary>
    private string? Decide(Func<TrackedAccount, Task<string?>> decide)
    {
        var file = Load();
        var refusal = decide(file).GetAwaiter().GetResult();
        if (refusal is null)
        {
            file.Record(new RequestMet(""));
            Save(file);
        }

        return refusal;
    }

    private InMemoryAccount Record(params IEnumerable<IAccountEvent> events) =>
        Change(file => Task.FromResult(events.Count(file.Record)));

    private InMemoryAccount Change(Func<TrackedAccount, Task> change)
    {
        var file = Load();
        change(file).GetAwaiter().GetResult();
        Save(file);
        return this;
    }

    private TrackedAccount Load() => new(Account, Years.Where(year => year.Open));

    private void Save(TrackedAccount file)
    {
        Account = file.Events.Count > 0 ? Stored(file.Account) : Account;
        Events.AddRange(file.Events.Cast<IAccountEvent>());
        foreach (var letter in MismatchPapers.ForOpenQuestions(file))
        {
            Letters.TryAdd(letter.Id, Stored(letter));
        }

        file.Deadlines.ForEach(deadline => _deadlines[deadline.Id] = Stored(deadline));
        foreach (var (id, steps) in file.Steps)
        {
            _years[id] = Stored(file.YearOf(id));
            _yearSteps[id] = [.. _yearSteps.GetValueOrDefault(id, []), .. steps];
            History.AddRange(steps);
        }
    }
}
