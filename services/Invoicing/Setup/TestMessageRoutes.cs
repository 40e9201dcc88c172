using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.Sending;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.ServiceDefaults.Companies;
using Microsoft.AspNetCore.Http.HttpResults;
using MimeKit;

namespace Billing.Invoicing.Setup;

/// <param name="To">One of the office's own addresses.</param>
internal sealed record TestMessage(string To);

/// <summary>Tries a server as the workers would use it. Nothing is stored.</summary>
internal static class TestMessageRoutes
{
    private const int PatienceSeconds = 20;
    private const string Text = "Se legge questo messaggio, il server di posta della fatturazione funziona.\n";

    public static void MapTestMessages(this IEndpointRouteBuilder company)
    {
        company
            .MapPost("/mail/test", TestMail)
            .WithoutDryRun("it sends mail")
            .WithSummary("Sends a test message through the mail server");
        company
            .MapPost("/pec/test", TestPec)
            .WithoutDryRun("it sends mail")
            .WithSummary("Sends a test message through the PEC server");
    }

    private static async Task<Results<Ok<TestMessage>, ProblemHttpResult>> TestMail(
        CompanyStore companies,
        TestMessage request
    ) => await Test(await companies.Load(), OfficeFields.Mail, request.To.Trim());

    private static async Task<Results<Ok<TestMessage>, ProblemHttpResult>> TestPec(
        CompanyStore companies,
        TestMessage request
    ) => await Test(await companies.Load(), OfficeFields.Pec, request.To.Trim());

    private static async Task<Results<Ok<TestMessage>, ProblemHttpResult>> Test(
        CompanyValues company,
        ServerFields fields,
        string to
    )
    {
        if (fields.FindServer(company) is not { } server)
        {
            return Refuse.Because($"a test message needs {fields.Host.Name} and {fields.From.Name}");
        }

        if (!CompanyRules.IsPlainAddress(to))
        {
            return Refuse.Because("to must be an e-mail address");
        }

        var from = new MailboxAddress(company[IssuerFields.Name], server.From.Address);
        var id = $"prova-{Guid.NewGuid():N}";
        var mail = new OutgoingMail(from, MailboxAddress.Parse(to), "Messaggio di prova", Text, id, FileContent: []);
        if (await TrySend(server, mail) is { } cause)
        {
            return Refuse.Because($"the test message was not sent: {cause}");
        }

        return TypedResults.Ok(new TestMessage(to));
    }

    /// <returns>Null once the server has taken it, or else why it has not.</returns>
    private static async Task<string?> TrySend(MailServer server, OutgoingMail mail)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(PatienceSeconds));
        using var smtp = new SmtpConnection(server);
        try
        {
            return await smtp.Send(mail, patience.Token);
        }
        catch (Exception) when (patience.IsCancellationRequested)
        {
            return $"the server gave no answer in {PatienceSeconds} seconds";
        }
        catch (IOException failure)
        {
            return (failure.InnerException ?? failure).Message.ReplaceLineEndings(" ");
        }
    }
}
