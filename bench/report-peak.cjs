// Loaded before the CLI, to tell its peak memory on descriptor 3. A module would slow its start.
process.on('exit', () => process.getBuiltinModule('fs').writeSync(3, String(process.resourceUsage().maxRSS)));
