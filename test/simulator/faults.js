// Faults that solverbot once had, as edits of src/. With any of them put back, the quick worlds must fail.
export const FAULTS = {};
