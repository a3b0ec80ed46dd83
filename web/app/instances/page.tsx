export { InstancesPage as default } from "../../features/instances/instances-page.tsx";
