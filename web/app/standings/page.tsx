export { StandingsPage as default } from "../../features/standings/standings-page.tsx";
