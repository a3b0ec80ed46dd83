import { Float, ID, Int, ObjectType } from "type-graphql";
import { Optional, Required } from "../../platform/graphql/decorators.ts";

@ObjectType({ description: "One value of a swept parameter." })
class SweepPoint {
  @Required(() => Float, "The parameter's value.")
  value!: number;

  @Required(() => ID, "The series that has it.")
  seriesId!: string;

  @Required(() => Int, "Its completed runs on the sweep's instances.")
  runs!: number;

  @Optional(() => Float, "The mean of its ARPDs on those instances, percent. Null while it has no run.")
  meanArpd!: number | null;

  @Optional(
    () => Float,
    "The lower end of the mean's 95% confidence interval, for these instances. Null if any has a single run.",
  )
  lower!: number | null;

  @Optional(() => Float, "The upper end.")
  upper!: number | null;
}

@ObjectType({ description: "Series that differ in the swept parameter alone." })
class SweepLine {
  @Required(() => String, "The algorithm, with the settings in which the lines differ.")
  label!: string;

  @Required(() => [SweepPoint], "By rising value.")
  points!: SweepPoint[];
}

@ObjectType({ description: "The mean ARPD against one parameter of one algorithm." })
export class Sweep {
  @Required(() => String, "The algorithm's id.")
  algorithm!: string;

  @Required(() => String, "The parameter's name.")
  parameter!: string;

  @Required(() => [String], "What every mean rests on: the instances that all points with any run have run.")
  instances!: string[];

  @Required(() => [SweepLine], "One for each combination of the other settings.")
  lines!: SweepLine[];

  @Required(() => String, "What it shows, and what it leaves out.")
  caption!: string;
}
