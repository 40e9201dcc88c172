using Billing.Gateway.Access;

namespace Billing.UnitTests.Web;

public sealed class AccessRuleTests
{
    private static readonly Instant Noon = Instant.FromUtc(2026, 1, 1, 12, 0);
    private static readonly AccessSettings Rules = new();

    [Theory]
    [InlineData(4, 0, true)]
    [InlineData(5, 0, false)]
    [InlineData(5, 14, false)]
    [InlineData(5, 15, true)]
    [InlineData(50, 15, true)]
    public void Five_wrong_passwords_lock_a_user_out_for_a_quarter_of_an_hour(
        int wrong,
        int minutesLater,
        bool admitted
    ) =>
        Assert.Equal(
            admitted,
            Guess(new User("clerk", Role.Viewer, ""), wrong)
                .SignIn(true, Noon + Duration.FromMinutes(minutesLater), Rules)
                .Session
                is not null
        );

    [Fact]
    public void Signing_in_forgets_earlier_mistakes() =>
        Assert.NotNull(
            Guess(Guess(new User("clerk", Role.Viewer, ""), 4).SignIn(true, Noon, Rules).After, 4)
                .SignIn(true, Noon, Rules)
                .Session
        );

    [Theory]
    [InlineData("short")]
    [InlineData("abababababab")]
    [InlineData("Administrator")]
    public void A_weak_password_is_refused(string password) =>
        Assert.NotNull(User.PasswordMistake("administrator", password));

    private static User Guess(User user, int times) =>
        Enumerable.Range(0, times).Aggregate(user, (each, _) => each.SignIn(false, Noon, Rules).After);
}
