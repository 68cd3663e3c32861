// Light or dark: as the system has it, until the user chooses. Runs before the first paint, so that nothing flashes.
const KEY = 'wattledger.appearance';
const system = matchMedia('(prefers-color-scheme: dark)');

const systemAppearance = () => (system.matches ? 'dark' : 'light');
const appearance = () => localStorage.getItem(KEY) ?? systemAppearance();
const apply = () => document.documentElement.setAttribute('theme', appearance());

window.wattledgerSwitchAppearance = () => {
  const next = appearance() === 'dark' ? 'light' : 'dark';
  if (next === systemAppearance()) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, next);
  apply();
};
system.addEventListener('change', apply);
apply();
