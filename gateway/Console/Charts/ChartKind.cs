namespace Billing.Gateway.Console.Charts;

public enum ChartKind
{
    Lines,
    StackedBars,
}
