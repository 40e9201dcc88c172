namespace Billing.IntegrationTests.Twins;

/// <summary>The company is everybody's, so each of these is made once.</summary>
internal sealed class CompanySlips : ISlips
{
    private const string Reason = "a slip";
    private const string SendsMail = "it only sends a test message, and stores nothing";

    public IEnumerable<Slip> All =>
        [
            new("a wrong phone number of the company's")
            {
                Undone = Undone.AfterABill,
                Prepare = twin => twin.Post("company", new { Phone = "800 000 001", Reason }),
                Do = twin => twin.Post("company", new { Phone = "800 000 002", Reason }),
                Undo = twin => twin.Post("company", new { Phone = "800 000 001", Reason }),
                Shows = async twin => string.Join(' ', (await twin.Get("company")).Everywhere("phone")),
            },
            new("a wrong series and a counter that is moved too far")
            {
                // Once a bill has taken a number, the counter cannot go back.
                Undone = Undone.AtOnce,
                Early = true,
                Do = twin =>
                    twin.Post(
                        "company/numbering",
                        new
                        {
                            Series = "XX",
                            Next = 5000,
                            Reason,
                        }
                    ),
                Undo = twin =>
                    twin.Post(
                        "company/numbering",
                        new
                        {
                            Series = "",
                            Next = 1,
                            Reason,
                        }
                    ),
                Shows = async twin => (await twin.Get("company/numbering")).Text("next_number"),
            },
        ];

    public IEnumerable<(string Route, string Why)> NothingToUndo =>
        [("/api/company/mail/test", SendsMail), ("/api/company/pec/test", SendsMail)];
}
