using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace Billing.Gateway.Access;

/// <summary>
/// Someone who signs in to the console. A user is disabled, never deleted, so that the log's names keep their meaning.
/// </summary>
/// <param name="Id">The name that is typed to sign in.</param>
internal sealed partial record User(string Id, Role Role, string PasswordHash) : IDocument
{
    private const int MostSessions = 10;
    private const int SessionLength = 32;
    private const int FewestDistinctCharacters = 5;

    // PBKDF2 with SHA-512, salted. A hash carries its own count of iterations.
    private static readonly PasswordHasher<string> Hasher = new(
        Options.Create(new PasswordHasherOptions { IterationCount = 210_000 })
    );

    public static string StreamPrefix => "user";

    public bool Disabled { get; init; }

    /// <summary>Wrong passwords in a row.</summary>
    public int Failures { get; init; }

    public Instant? LockedUntil { get; init; }

    /// <summary>A cookie is good only while its session is here.</summary>
    public IReadOnlyList<string> Sessions { get; init; } = [];

    public static string Hash(string password) => Hasher.HashPassword("", password);

    public static bool Matches(string hash, string password) =>
        Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;

    public static string? NameMistake(string name) =>
        Name().IsMatch(name)
            ? null
            : "name must be 2 to 64 small letters, digits, dots, dashes or @, and start with a letter or digit";

    public static string? PasswordMistake(string name, string password)
    {
        if (password.Length is < 12 or > 200)
        {
            return "password must have from 12 to 200 characters";
        }

        var isEasyToGuess =
            password.Distinct().Count() < FewestDistinctCharacters
            || password.Equals(name, StringComparison.OrdinalIgnoreCase);
        return isEasyToGuess ? "password is too easy to guess" : null;
    }

    /// <summary>While the user is locked out, the right password is no better than a wrong one.</summary>
    /// <returns>The user after the attempt, and the new session if it succeeded.</returns>
    public (User After, string? Session) SignIn(bool rightPassword, Instant now, AccessSettings rules)
    {
        if (Disabled || now < LockedUntil)
        {
            return (this, null);
        }

        if (!rightPassword)
        {
            return (AfterWrongPassword(now, rules), null);
        }

        var session = RandomNumberGenerator.GetHexString(SessionLength);
        var signedIn = this with
        {
            Failures = 0,
            LockedUntil = null,
            Sessions = [.. Sessions.TakeLast(MostSessions - 1), session],
        };
        return (signedIn, session);
    }

    /// <summary>Also lifts a lock-out, and signs the user out everywhere.</summary>
    public User WithPassword(string password) =>
        this with
        {
            PasswordHash = Hash(password),
            Failures = 0,
            LockedUntil = null,
            Sessions = [],
        };

    private User AfterWrongPassword(Instant now, AccessSettings rules)
    {
        if (Failures + 1 < rules.Attempts)
        {
            return this with { Failures = Failures + 1 };
        }

        return this with
        {
            Failures = 0,
            LockedUntil = now + Duration.FromMinutes(rules.LockMinutes),
        };
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9._@-]{1,63}\z")]
    private static partial Regex Name();
}
