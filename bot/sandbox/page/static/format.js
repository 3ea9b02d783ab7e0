const inMinsk = (options) => {
  const format = new Intl.DateTimeFormat("ru", { timeZone: "Europe/Minsk", ...options });
  return (seconds) => format.format(seconds * 1000);
};

export const clockTime = inMinsk({ hour: "2-digit", minute: "2-digit" });
export const dayAndMonth = inMinsk({ day: "numeric", month: "long" });
export const year = inMinsk({ year: "numeric" });

export function money({ total_amount, currency }) {
  const amount = (total_amount / 100).toLocaleString("ru", { minimumFractionDigits: 2 });
  return `${amount}\u00a0${currency}`;
}

export function fileSize(bytes) {
  const [amount, unit] = bytes < 2 ** 20 ? [Math.ceil(bytes / 1024), "КБ"] : [bytes / 2 ** 20, "МБ"];
  return `${amount.toLocaleString("ru", { maximumFractionDigits: 1 })} ${unit}`;
}

export const initials = (name) => name.split(" ", 2).map((word) => [...word][0]).join("");
