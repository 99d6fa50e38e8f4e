// The ways in which GitHub says no.

const GRAPHQL_TYPES = { 403: "FORBIDDEN", 404: "NOT_FOUND", 410: "NOT_FOUND", 422: "UNPROCESSABLE" };

/** An answer that GitHub itself would give. Any other error is a defect of the stand-in or of the test. */
export class Refusal extends Error {
  constructor(status, message, { type = GRAPHQL_TYPES[status], headers } = {}) {
    super(message);
    this.type = type;
    this.response = { status, headers, body: { message, status: String(status) } };
  }
}

/** Takes the arguments that a resolver has not used: ignoring one would give a plausible but wrong answer. */
export function rejectUnmodelled(unused) {
  const names = Object.keys(unused).filter((name) => unused[name] != null && unused[name] !== false);
  if (names.length > 0) throw new Error(`The argument ${names.join(", ")} is not modelled`);
}

const LONGEST = { title: 256, body: 65_536 };

export function checkText(fields, required = []) {
  for (const [name, longest] of Object.entries(LONGEST)) {
    const value = fields[name] ?? "";
    if (required.includes(name) && !value.trim()) throw new Refusal(422, `Validation Failed: ${name} can't be blank`);
    if ([...value].length > longest) {
      throw new Refusal(422, `Validation Failed: ${name} is too long (maximum is ${longest} characters)`);
    }
  }
}

/** Responses for an interceptor to return. */
export const faults = {
  badGateway: () => ({ status: 502, body: "<html><body><h1>502 Bad Gateway</h1></body></html>" }),
  dropConnection: () => ({ dropped: true }),
  /** With `retryAfter: null`, GitHub does not say how long to wait. */
  secondaryLimit: ({ retryAfter = 1, status = 403 } = {}) => {
    const message = "You have exceeded a secondary rate limit. Please wait a few minutes before you try again.";
    const headers = retryAfter === null ? {} : { "retry-after": String(retryAfter) };
    return { status, headers, body: status === 200 ? { errors: [{ message }] } : { message } };
  },
  /** An error inside a 200, beside `data` if that is given. */
  graphqlError: ({ data = null, message = "Something went wrong while executing your query.", ...rest } = {}) => ({
    status: 200,
    body: { data, errors: [{ message, ...rest }] },
  }),
};
