namespace Billing.IntegrationTests;

public sealed class SchemaTests(SharedSystem shared) : StackTest(shared)
{
    [Fact]
    public Task A_new_database_has_the_described_schema() => Schema.AssertAsDescribed(Stack.Running, isNew: true);
}
