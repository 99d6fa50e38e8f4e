export const START_AFRESH = "To go on without it, start the workflow by hand with the input `fresh`.";

export const SET_SECRET =
  "Store 32 or more random characters as the repository's secret SOLVERBOT_STATE_SECRET: `openssl rand -hex 32 | gh secret set SOLVERBOT_STATE_SECRET`.";
