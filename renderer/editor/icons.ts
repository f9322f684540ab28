/** Paths for Icon that only the editor needs. */
export const EDITOR_ICONS = {
  brush: 'M20 4l-9 9M11 13a3.5 3.5 0 00-5 2c-.5 2-1 3-2.5 4 3 1.5 9 1 8.5-4.5z',
  rectangle: 'M4 6h16v12H4z',
  row: 'M3 9.5h18v5H3zM9 9.5v5M15 9.5v5',
  column: 'M9.5 3v18h5V3zM9.5 9h5M9.5 15h5',
  pan: 'M12 3v18M3 12h18M9.5 5.5L12 3l2.5 2.5M9.5 18.5L12 21l2.5-2.5M5.5 9.5L3 12l2.5 2.5M18.5 9.5L21 12l-2.5 2.5',
  erase: 'M9 20l-5.5-5.5L14 4l7 7-9 9zM8.5 9.5l7 7M12 20h8',
  lock: 'M5.5 11h13v9h-13zM8.5 11V8a3.5 3.5 0 017 0v3',
  unlock: 'M5.5 11h13v9h-13zM8.5 11V8a3.5 3.5 0 016.7-1.4',
  pattern: 'M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM16.75 13.5V20M13.5 16.75H20',
  improve: 'M3.5 17.5l6-6 4 4 7-8M15 7.5h5.5V13',
  leaderboard: 'M3 20v-7h6M9 20V5h6v15M15 10h6v10H3',
  minus: 'M5 12h14',
  fit: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M15 4.5v5M9 14.5v5',
} as const;
