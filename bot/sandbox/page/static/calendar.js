import { dayAndMonth, year } from "./format.js";
import { post } from "./server.js";

const form = document.querySelector("#calendar");
const field = form.querySelector("input");
const problem = form.querySelector(".problem");
const label = document.querySelector(".today time");

function later({ days = 0, months = 0 }) {
  const date = new Date(label.dateTime);
  date.setUTCMonth(date.getUTCMonth() + Number(months), date.getUTCDate() + Number(days));
  return date.toISOString().slice(0, 10);
}

async function moveTo(to) {
  const { refused } = await post("date", { to });
  Object.assign(problem, { textContent: refused ?? "", hidden: !refused });
  if (!refused) form.hidePopover();
}

export function showDate(today) {
  if (label.dateTime === today) return;
  label.dateTime = today;
  const seconds = Date.parse(today) / 1000;
  label.querySelector(".day").textContent = dayAndMonth(seconds);
  label.querySelector(".year").textContent = ` ${year(seconds)}`;
  field.value = field.min = later({ days: 1 });
}

for (const step of form.querySelectorAll(".steps button")) {
  step.onclick = () => moveTo(later(step.dataset));
}
form.onsubmit = (event) => {
  event.preventDefault();
  moveTo(field.value);
};
