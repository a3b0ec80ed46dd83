/** Gives a server its first admin and these members, and a client for each, with its `token`. */
export async function addTeam(server, roles) {
  const add = async (api, name, role) => {
    const { secret } = (await api.gql(`mutation { addMember(name: "${name}", role: ${role}) { secret } }`))
      .addMember;
    return Object.assign(server.as(secret), { token: secret });
  };
  const team = { admin: await add(server, "admin", "ADMIN") };
  for (const [name, role] of Object.entries(roles)) team[name] = await add(team.admin, name, role);
  return team;
}

/** Runs a mutation with `$input` of this type, and gives its one field. */
export async function change(api, field, type, input, rest = "{ id }") {
  const [name, id] = field.split(" ");
  const text = `mutation ($input: ${type}!) { ${name}(${id ? `id: ${id}, ` : ""}input: $input) ${rest} }`;
  return (await api.gql(text, { input }))[name];
}

export const updateExperiment = (api, id, input) =>
  change(api, `updateExperiment ${id}`, "UpdateExperimentInput", input, "{ tags archived }");
