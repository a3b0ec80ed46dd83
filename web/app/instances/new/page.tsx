export { AddAsteroidsPage as default } from "../../../features/uploads/add-asteroids-page.tsx";
