// The peer's side of the kernel benchmark. Its argument is KernelBench's work file, in the folder where the peer is installed.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');

const path = process.argv[2];
const { LoadProfile, RateCalculator } = createRequire(path)('@bellawatt/electric-rate-engine');
const { f1, f2, f3, fee, year, warmUpSeconds, timedSeconds, meters } = JSON.parse(readFileSync(path, 'utf8'));

RateCalculator.shouldValidate = false;

// The holidays of 2025, written out here so that the totals also check our calendar.
const exceptForDays = ['01-01', '01-06', '04-21', '04-25', '05-01', '06-02', '08-15', '11-01', '12-08', '12-25', '12-26'].map(day => `2025-${day}`);
const range = (from, until) => Array.from({ length: until - from }, (_, n) => from + n);

// The peer passes over the year once for each filter. F3 on every hour, with a step up to F2 and another to F1,
// takes two filters where a list of each band's hours takes six.
const rateElements = [
  { name: 'Fee', rateElementType: 'FixedPerMonth', rateComponents: [{ name: 'Fee', charge: fee }] },
  { name: 'All hours', rateElementType: 'MonthlyEnergy', rateComponents: [{ name: 'F3', charge: f3 }] },
  {
    name: 'Dearer hours',
    rateElementType: 'EnergyTimeOfUse',
    rateComponents: [
      { name: 'Up to F2', charge: f2 - f3, daysOfWeek: range(1, 7), hourStarts: range(7, 23), exceptForDays },
      { name: 'Up to F1', charge: f1 - f2, daysOfWeek: range(1, 6), hourStarts: range(8, 19), exceptForDays },
    ],
  },
];
const loads = meters.map(wh => wh.map(value => value / 1000));

// A calculator is bound to its load, so each meter-year needs its own.
function price(kwh) {
  const calculator = new RateCalculator({ name: 'Made up', rateElements, loadProfile: new LoadProfile(kwh, { year }) });
  return calculator.rateElements().map(element => element.costs()).reduce((sums, costs) => sums.map((sum, month) => sum + costs[month]));
}

function priceFor(seconds) {
  const start = process.cpuUsage();
  for (let years = loads.length; ; years += loads.length) {
    const totals = loads.map(price);
    const { user, system } = process.cpuUsage(start);
    const used = (user + system) / 1e6;
    if (used >= seconds) {
      return { perSecond: years / used, totals };
    }
  }
}

priceFor(warmUpSeconds);
console.log(JSON.stringify(priceFor(timedSeconds)));
