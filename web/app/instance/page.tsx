export { InstancePage as default } from "../../features/instance/instance-page.tsx";
