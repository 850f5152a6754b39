// The tooltip and the highlighted job's table. Users' text goes in as text nodes, never as markup.

const MOST_TABLE_ROWS = 2000;
const MOST_NAMED = 5;

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

/** Shows a heading and [name, value] rows beside the pointer, inside the window. */
function showTooltip(event, heading, rows) {
  const tooltip = byId("tooltip");
  const cells = rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)]);
  tooltip.replaceChildren(element("b", heading), element("dl", ...cells));
  tooltip.hidden = false;
  const beside = (pointer, size, room) => `${Math.max(0, pointer + 16 + size < room ? pointer + 16 : pointer - 16 - size)}px`;
  tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, document.documentElement.clientWidth);
  tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, innerHeight);
}

function hideTooltip() {
  byId("tooltip").hidden = true;
}

function someOf(ids) {
  return ids.slice(0, MOST_NAMED).join(", ") + (ids.length > MOST_NAMED ? ` and ${exact(ids.length - MOST_NAMED)} more` : "");
}

function jobFacts(model, job) {
  const nameOf = (machine) => model.stationOf(machine)?.name ?? model.machineName(machine);
  const [from, to] = (job.reverse ? [job.last, job.first] : [job.first, job.last]).map(nameOf);
  return [
    ...job.attributes,
    ["Path", `${from} → ${to}${job.reverse ? ", in reverse" : ""}`],
    ...(job.release > 0 ? [["Release", model.clock.start(job.release)]] : []),
    ...(job.weight !== 1 ? [["Weight", exact(job.weight)]] : []),
    ...(job.families && !Array.isArray(job.families) ? [["Family", job.families]] : []),
    ...(job.after.length ? [["After", someOf(job.after.map((other) => model.jobs[other].id))]] : []),
    ["Finish", model.clock.end(job.completion)],
    ...(job.dueText ? [["Due", job.dueText]] : []),
    ...(job.tardiness > 0 ? [["Late by", model.clock.duration(job.tardiness) + model.data.clock.measure]] : []),
    ["Total wait", model.clock.duration(model.totalWait(job))],
  ];
}

/** What the rules say of an operation, as [name, text]. The text is empty where a rule does not apply. */
function ruleFacts(model, operation) {
  const [lag, earliest, held] = [model.timing("lags", operation), model.timing("earliest", operation), model.heldUntil(operation)];
  const paused = model.timing("pauses", operation);
  return [
    ["Paused", paused > 0 ? model.clock.duration(paused) : ""],
    ["Family", model.familyOn(operation)],
    ["Lag before", lag > 0 ? model.clock.duration(lag) : ""],
    ["Earliest", earliest > 0 ? model.clock.start(earliest) : ""],
    ["Held until", held > model.end[operation] ? model.clock.end(held) : ""],
    ["First meets", someOf(model.meetings.before(operation).map(({ job }) => job.id))],
  ];
}

function showOperation(event, model, operation) {
  const job = model.jobOf(operation);
  const [changeover, station] = [model.changeoverBefore(operation), model.stationOf(model.machine[operation])];
  showTooltip(event, job.id, [
    ["Machine", model.machineName(model.machine[operation])],
    ...(station ? [["Station", station.name]] : []),
    ["Runs", `${model.clock.start(model.start[operation])} to ${model.clock.end(model.end[operation])}`],
    ["Waits here", model.clock.duration(model.waitBefore(operation))],
    ...ruleFacts(model, operation).filter(([, text]) => text),
    ...(changeover > 0 ? [["Changeover before", model.clock.duration(changeover)]] : []),
    ...(model.isKept(operation) ? [model.stateOf(operation)] : []),
    ...(model.changeOf(operation) ? [["Moved", model.changeOf(operation)]] : []),
    ...jobFacts(model, job),
  ]);
}

/** A late job's row of the table "Why late", as a line of text. */
function whyLate({ columns, rows } = {}, job) {
  const row = rows?.find(([id]) => id === job.id) ?? [];
  const parts = row.map((cell, column) => [columns[column].heading, textOf(cell)]).slice(2);
  return parts.filter(([, text]) => text).map((part) => part.join(" ")).join(" · ");
}

function showJobTable(model, job) {
  const section = byId("job");
  section.hidden = !job;
  if (!job) return;

  const { clock } = model;
  const count = Math.min(job.to - job.from, MOST_TABLE_ROWS);
  const facts = jobFacts(model, job).map((fact) => fact.join(" "));
  if (count < job.to - job.from) facts.push(`The first ${exact(count)} operations are listed`);
  byId("job-id").textContent = job.id;
  section.querySelector(".hint").textContent = facts.join(" · ");
  byId("job-why").textContent = whyLate(model.data.tables.why, job);

  const rules = Array.from({ length: count }, (_, step) => ruleFacts(model, job.from + step));
  const isUsed = (_, column) => rules.some((row) => row[column][1]);
  const headings = ["Waits", "Start", "End", "Takes", ...(rules[0] ?? []).filter(isUsed).map(([name]) => name)];
  const header = section.querySelector("thead tr");
  header.replaceChildren(header.firstChild, ...headings.map((heading) => element("th", heading)));
  section.querySelector("tbody").replaceChildren(
    ...Array.from({ length: count }, (_, step) => {
      const operation = job.from + step;
      const [start, end] = [model.start[operation], model.end[operation]];
      const times = [clock.duration(model.waitBefore(operation)), clock.start(start), clock.end(end), clock.duration(model.workOf(operation))];
      const further = rules[step].filter(isUsed).map(([, text]) => text);
      const machine = Object.assign(element("td", model.machineName(model.machine[operation])), { className: "text" });
      return element("tr", machine, ...[...times, ...further].map((text) => element("td", text)));
    }),
  );
}
