import { connect } from "../../server/platform/database/connection.ts";

/** Runs SQL on a connection of its own, and gives the rows. */
export async function sql(url, text, values) {
  const client = await connect(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export const withDatabaseName = (url, name) => Object.assign(new URL(url), { pathname: name }).href;
