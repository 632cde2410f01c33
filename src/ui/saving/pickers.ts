/** Firefox and Safari have no folder picker. */
export const HAS_PICKERS = 'showDirectoryPicker' in window;
