import { compactLibrary } from "@pivotkit/build";

export default () => compactLibrary();
