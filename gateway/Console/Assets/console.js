// Every page works without this. It adds the upload's progress, parts that refresh themselves, and "/" to search.
"use strict";

const parse = (html) => new DOMParser().parseFromString(html, "text/html");

document.addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (search && event.key === "/" && !event.target.closest("input, textarea, select")) {
    event.preventDefault();
    search.select();
  }
});

async function refresh() {
  const part = document.querySelector("[data-refresh]");
  if (!part) return;
  try {
    const answer = await fetch(location.href, { headers: { Accept: "text/html" } });
    const page = parse(await answer.text());
    // While its service is down the part is missing, and the page says why.
    document.querySelectorAll("main > .outage").forEach((notice) => notice.remove());
    const fresh = page.getElementById(part.id);
    if (fresh) part.replaceWith(fresh);
    else part.before(...page.querySelectorAll("main > .outage"));
  } catch {
    // The gateway is restarting. The next round finds it.
  }
  setTimeout(refresh, 1000);
}

setTimeout(refresh, 500);

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches(".upload")) return;
  event.preventDefault();
  const [bar, state, button] = ["progress", "#upload-state", "button"].map((selector) => form.querySelector(selector));
  const say = (text, failed) => {
    state.textContent = text;
    state.className = failed ? "mistake" : "";
    bar.hidden = failed;
    button.disabled = !failed;
  };
  if ([...form.file.files].reduce((bytes, file) => bytes + file.size, 0) > form.dataset.limit) return say(form.dataset.tooLarge, true);

  const dryRunAddress = event.submitter?.getAttribute("formaction");
  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) => {
    bar.value = loaded / total;
    say(`${form.dataset.sending} ${Math.round(100 * bar.value)}%`, false);
  };
  request.upload.onload = () => {
    bar.removeAttribute("value");
    say(form.dataset.importing, false);
  };
  request.onerror = () => say(form.dataset.lost, true);
  request.onload = () => {
    const main = parse(request.responseText).querySelector("main");
    if (new URL(request.responseURL).pathname !== "/files") return location.reload();
    if (!main) return request.onerror();
    if (dryRunAddress) document.getElementById("report")?.remove();
    if (main.querySelector("#report")) {
      if (dryRunAddress) {
        // The file stays chosen, so that it can be uploaded next.
        form.after(main.querySelector("#report"));
        say("", true);
      } else document.querySelector("main").replaceWith(main);
      return document.getElementById("report").focus();
    }
    // The chosen files stay chosen, so only the reasons and a fresh token are taken from the answer.
    const fresh = main.querySelector(".upload");
    say(fresh ? fresh.querySelector("#upload-state").textContent : main.querySelector("p").textContent, true);
    for (const selector of fresh ? ["#pod", "#pod-mistake", "[type=hidden]"] : []) form.querySelector(selector).replaceWith(fresh.querySelector(selector));
  };
  request.open("POST", dryRunAddress ?? form.action);
  request.setRequestHeader("Accept", "text/html");
  request.send(new FormData(form));
  say(form.dataset.sending, false);
});
