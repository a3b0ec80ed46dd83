export { TeamPage as default } from "../../features/access/team-page.tsx";
