namespace Billing.UnitTests.MoneyYear;

/// <summary>Money that a customer really paid, or if negative got back.</summary>
/// <param name="bill">The number of the bill that the customer said it was for, if they said so rightly.</param>
internal sealed class Posting(string customer, string? bill, decimal amount)
{
    public string Customer => customer;

    public string? Bill => bill;

    public decimal Amount => amount;

    public bool IsByDebit { get; init; }

    /// <summary>A file that shows it has been imported, or the clerk has keyed it.</summary>
    public bool HasReachedOffice { get; set; }

    public Posting Opposite() => new(customer, bill, -amount) { IsByDebit = IsByDebit };
}

/// <summary>What each customer was billed and really paid. Nothing in it comes from the product's reckoning.</summary>
internal sealed class BankBooks
{
    private readonly Dictionary<string, decimal> _billed = [];
    private readonly Dictionary<string, List<Posting>> _postings = [];

    public IEnumerable<Posting> Postings => _postings.Values.SelectMany(postings => postings);

    public void Charge(string customer, decimal total) =>
        _billed[customer] = _billed.GetValueOrDefault(customer) + total;

    public void Post(Posting posting)
    {
        _postings.TryAdd(posting.Customer, []);
        _postings[posting.Customer].Add(posting);
    }

    public decimal CalculateBalance(string customer) =>
        _billed[customer] - _postings.GetValueOrDefault(customer, []).Sum(posting => posting.Amount);

    /// <summary>
    /// Whether the customer has paid this bill, or all that was billed. Money counts from when it reaches the office,
    /// and not at all if it goes back.
    /// </summary>
    public bool HasPaid(string customer, string bill, decimal due)
    {
        var counted = _postings
            .GetValueOrDefault(customer, [])
            .FindAll(posting => posting.HasReachedOffice || posting.Amount < 0);
        var forBill = counted.Where(posting => posting.Bill == bill).Sum(posting => posting.Amount);
        return forBill >= due || counted.Sum(posting => posting.Amount) >= _billed[customer];
    }
}
