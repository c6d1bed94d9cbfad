import { library } from "@pivotkit/build";

export default library();
