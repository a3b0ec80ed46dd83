import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";

export const MEMBERS = graphql(`
  query Members {
    members {
      name
      role
      createdAt
      tokens {
        id
        label
        createdAt
      }
    }
  }
`);
export const ADD_MEMBER = graphql(`
  mutation AddMember($name: String!, $role: Role!) {
    addMember(name: $name, role: $role) {
      secret
      member {
        name
      }
    }
  }
`);
export const CREATE_TOKEN = graphql(`
  mutation CreateToken($member: String!, $label: String!) {
    createToken(member: $member, label: $label) {
      secret
      member {
        name
      }
    }
  }
`);
export const REVOKE_TOKEN = graphql(`
  mutation RevokeToken($id: ID!) {
    revokeToken(id: $id)
  }
`);
export const SET_ROLE = graphql(`
  mutation SetMemberRole($name: String!, $role: Role!) {
    setMemberRole(name: $name, role: $role) {
      name
    }
  }
`);
export const REMOVE_MEMBER = graphql(`
  mutation RemoveMember($name: String!) {
    removeMember(name: $name)
  }
`);

export type Member = ResultOf<typeof MEMBERS>["members"][number];
export type IssuedToken = ResultOf<typeof ADD_MEMBER>["addMember"];

export const ROLES = [
  ["VIEWER", "Viewer"],
  ["MEMBER", "Member"],
  ["ADMIN", "Admin"],
] as const;
